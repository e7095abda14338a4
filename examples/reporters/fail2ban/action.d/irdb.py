"""A fail2ban action that reports each new ban to IRDB. See docs/guides/reporters.md.

It is Python rather than a command because fail2ban hands a command the matched lines as arguments:
`ps` would show them, and one NUL in a user name would keep the command from starting. Commands also
run one at a time, so one that waited for IRDB would hold up the bans of every jail.
"""

import http.client
import json
import queue
import re
import threading
import time
import uuid
from urllib.parse import urlsplit

from fail2ban.server.actions import ActionBase

DEFAULTS = {"category": "brute_force", "matches": "true", "settings": "/etc/irdb/reporter.env"}
BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
SETTING = re.compile(r"\s*(?:export\s+)?(\w+)\s*=(.*?)(?:\s[#;].*)?")

MAX_METADATA_BYTES = 4096
MAX_LINE_CHARACTERS = 500
MAX_WAITING = 1000
REQUEST_SECONDS = 10
MAX_PAUSE_SECONDS = 30
STOP_SECONDS = 3


class Refused(Exception):
    """IRDB will never take this report, so trying again is of no use."""


def read_settings(path):
    """Returns the URL and the token. The file is never run, and no error repeats what it holds."""
    with open(path, "rb") as file:
        data = file.read()
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    pairs = (match.groups() for match in map(SETTING.fullmatch, text.splitlines()) if match)
    values = {name: value.strip().strip("'\"") for name, value in pairs}
    url, token = values.get("IRDB_URL", ""), values.get("IRDB_TOKEN", "")
    if not re.fullmatch(r"https?://[^\s@?#]+", url, re.IGNORECASE):
        raise ValueError(f"{path} must set IRDB_URL to an address such as https://irdb.example.com")
    if not re.fullmatch(r"irdb_rep_[A-Z2-7]{32}", token):
        raise ValueError(f"{path} must set IRDB_TOKEN to a reporter token")
    return urlsplit(url), token


def storable(text):
    """PostgreSQL can store neither NUL nor half a surrogate pair, and IRDB refuses both."""
    return re.sub("[\0\ud800-\udfff]", "\ufffd", text)


def with_matches(metadata, lines):
    """Adds the newest lines that fit. One line always does, even if each character takes six bytes."""
    kept = []

    def fits(line):
        text = json.dumps({**metadata, "matches": [line, *kept]}, ensure_ascii=False)
        return len(text.encode()) <= MAX_METADATA_BYTES

    for line in reversed(lines):
        line = storable(line[:MAX_LINE_CHARACTERS])
        if not fits(line):
            break
        kept.insert(0, line)
    return {**metadata, "matches": kept}


def post(settings, key, report):
    """Uses http.client, which follows no redirect and so never takes the token elsewhere."""
    url, token = read_settings(settings)
    connect = http.client.HTTPSConnection if url.scheme == "https" else http.client.HTTPConnection
    connection = connect(url.netloc, timeout=REQUEST_SECONDS)
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json", "Idempotency-Key": key}
    try:
        connection.request("POST", url.path.rstrip("/") + "/api/v1/report", json.dumps(report), headers)
        reply = connection.getresponse()
        answer = f"{reply.status} {reply.read(300).decode(errors='replace')!r}"
    finally:
        connection.close()
    if reply.status in (400, 409, 413):
        raise Refused(answer)
    # Anything else is about the server or the settings, and the report can wait until they are mended.
    if reply.status != 202:
        raise OSError(answer)


class Action(ActionBase):
    # The bans that fail2ban restores at its start were reported when they were new.
    norestored = True

    def __init__(self, jail, name, **options):
        super().__init__(jail, name)
        self._options = options
        self._waiting = queue.Queue(MAX_WAITING)
        self._sender = threading.Thread(target=self._send_all, name=f"f2b/irdb.{jail.name}", daemon=True)
        self._stopped = threading.Event()

    def start(self):
        self._sender.start()
        # fail2ban logs what this raises and goes on. An error in __init__ would stop it from banning at all.
        read_settings(self._read_options()["settings"])

    def clearAllParams(self):
        """fail2ban keeps an action across a reload only if it has this method, and `reload`."""

    def reload(self, **options):
        self._options = options

    def ban(self, aInfo):
        options = self._read_options()
        metadata = {"source": "fail2ban", "jail": self._jail.name, "failures": aInfo["failures"]}
        if options["matches"] and aInfo["matches"]:
            metadata = with_matches(metadata, aInfo["matches"].split("\n"))
        report = {"ip": str(aInfo["ip"]), "category": options["category"], "metadata": metadata}
        try:
            self._waiting.put_nowait((options["settings"], report))
        except queue.Full:
            self._log("error", f"{report['ip']} is not reported: {MAX_WAITING} reports are waiting already")

    def reban(self, aInfo):
        """A ban that is put back into a repaired firewall is not a new offence."""

    def stop(self):
        deadline = time.monotonic() + STOP_SECONDS
        while self._waiting.unfinished_tasks and time.monotonic() < deadline:
            time.sleep(0.05)
        if self._waiting.unfinished_tasks:
            self._log("error", f"stopping with {self._waiting.unfinished_tasks} unsent reports")
        self._stopped.set()

    def _read_options(self):
        options = {**DEFAULTS, **self._options}
        unknown = sorted(options.keys() - DEFAULTS.keys())
        if unknown:
            raise ValueError(f"irdb.py has no option {unknown[0]}; it has {', '.join(DEFAULTS)}")
        if options["matches"].lower() not in BOOLEANS:
            raise ValueError("irdb.py's option matches must be true or false")
        return {**options, "matches": BOOLEANS[options["matches"].lower()]}

    def _send_all(self):
        while not self._stopped.is_set():
            try:
                settings, report = self._waiting.get(timeout=1)
            except queue.Empty:
                continue
            self._send(settings, report)
            self._waiting.task_done()

    def _send(self, settings, report):
        key, pause = str(uuid.uuid4()), 1
        while not self._stopped.is_set():
            try:
                post(settings, key, report)
                return self._log("info", f"reported {report['ip']}")
            except Refused as error:
                return self._log("error", f"the report of {report['ip']} was refused: {error}")
            except (OSError, ValueError, http.client.HTTPException) as error:
                self._log("warning", f"can't report {report['ip']}, trying again in {pause} s: {error}")
            self._stopped.wait(pause)
            pause = min(pause * 2, MAX_PAUSE_SECONDS)

    def _log(self, level, message):
        getattr(self._logSys, level)("[%s] IRDB: %s", self._jail.name, message)
