# Generated from the API by `npm run generate`. Do not edit.
openapi: 3.0.0
paths:
  /api/v1/report:
    post:
      description: Answers once the report is durable and its score has changed.
      operationId: report
      parameters:
        - name: Idempotency-Key
          in: header
          description: "Makes a retry safe: the same request with the same key gets the first reply, and counts once."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewReport"
      responses:
        "202":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReportReceipt"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`idempotency_key_reused`: the key was used for another request."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body is larger than 4 MiB.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "The token's rate limit is used up. Or `limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - reporterToken: []
      summary: Report an address
      tags:
        - Reports
      x-access: reporter
  /api/v1/report/batch:
    post:
      description: All are stored or none. The rate limit counts a batch as one request.
      operationId: reportBatch
      parameters:
        - name: Idempotency-Key
          in: header
          description: "Makes a retry safe: the same request with the same key gets the first reply, and counts once."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewBatch"
      responses:
        "202":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BatchReceipt"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`idempotency_key_reused`: the key was used for another request."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body is larger than 4 MiB.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "The token's rate limit is used up. Or `limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - reporterToken: []
      summary: Report up to 1,000 addresses
      tags:
        - Reports
      x-access: reporter
  /api/v1/blocklist:
    get:
      description: No overlaps, IPv4 before IPv6, in numeric order. `HEAD` and gzip work too.
      operationId: pullBlocklist
      parameters:
        - name: format
          required: false
          in: query
          schema:
            default: text
            type: string
            enum:
              - text
              - json
              - commented
              - mikrotik
        - name: family
          required: false
          in: query
          description: Only IPv4 or only IPv6 entries.
          schema:
            description: Only IPv4 or only IPv6 entries.
            type: string
            enum:
              - "4"
              - "6"
        - name: aggregate
          required: false
          in: query
          description: Merge neighbours into the fewest prefixes that hold the same addresses.
          schema:
            description: Merge neighbours into the fewest prefixes that hold the same addresses.
            type: boolean
        - name: Prefer
          in: header
          description: "`wait=N`: while the ETag matches, wait up to N seconds (at most 60) for a change."
          required: false
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The `ETag` of the last pull.
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Blocklist"
        "304":
          description: The list has not changed.
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up, or too many pulls are waiting; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - consumerToken: []
        - consumerBasic: []
      summary: Pull the consumer's list
      tags:
        - Blocklist
      x-access: consumer
  /api/v1/blocklist/changes:
    get:
      description: Taking `removed` out of the text list and putting `added` in gives the list with `etag`.
      operationId: pullBlocklistChanges
      parameters:
        - name: since
          required: true
          in: query
          description: The `ETag` of the text list that the client holds, with or without its quotes.
          schema:
            type: string
            minLength: 1
            description: The `ETag` of the text list that the client holds, with or without its quotes.
        - name: Prefer
          in: header
          description: "`wait=N`: while the ETag matches, wait up to N seconds (at most 60) for a change."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ListChanges"
        "304":
          description: The list has not changed.
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "410":
          description: "`gone`: the ETag is unknown or too old, or too much has changed. Pull the whole list."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up, or too many pulls are waiting; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - consumerToken: []
        - consumerBasic: []
      summary: Pull what has changed in the consumer's list
      tags:
        - Blocklist
      x-access: consumer
  /api/v1/blocklist/check/{ip}:
    get:
      operationId: checkAddress
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            example: 203.0.113.42
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Check"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - consumerToken: []
        - consumerBasic: []
      summary: Check one address under the consumer's policy
      tags:
        - Blocklist
      x-access: consumer
  /api/v1/blocklist/score/{ip}:
    get:
      operationId: scoreAddress
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            example: 203.0.113.42
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ScriptScore"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "502":
          description: "`script_failed`: the script threw, hit a limit or returned no number; see `message`."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - consumerToken: []
        - consumerBasic: []
      summary: Run the scoring script on one address
      tags:
        - Blocklist
      x-access: consumer
  /api/v1/admin/allowlist:
    get:
      operationId: listAllowlistEntries
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: q
          required: false
          in: query
          description: An address or a CIDR finds the entries around it and inside it. Other text searches the reasons.
          schema:
            description: An address or a CIDR finds the entries around it and inside it. Other text searches the reasons.
            type: string
            maxLength: 1000
        - name: include_expired
          required: false
          in: query
          schema:
            type: boolean
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Entry"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List allowlist entries, newest first
      tags:
        - Allowlist
      x-access: viewer
    post:
      description: Takes exactly this prefix out of every list, whatever put it there.
      operationId: createAllowlistEntry
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewEntry"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CreatedEntry"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the allowlist entry `id` has this prefix and has not expired."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Allow an address or a network
      tags:
        - Allowlist
      x-access: operator
  /api/v1/admin/allowlist/import:
    post:
      description: All or nothing. Entries in force are left as they are, and expired ones are renewed.
      operationId: importAllowlist
      parameters:
        - name: dry_run
          required: false
          in: query
          description: Gives the same reply, and changes nothing.
          schema:
            description: Gives the same reply, and changes nothing.
            type: boolean
        - name: reason
          required: false
          in: query
          schema:
            default: Imported
            type: string
            minLength: 1
            maxLength: 1000
        - name: expires_at
          required: false
          in: query
          description: A time in the future. Without it, the entries never expire.
          schema:
            description: A time in the future. Without it, the entries never expire.
            format: date-time
            example: 2026-04-29T10:00:00Z
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        description: "The file as it is: text, CSV or JSON, plain or gzipped. Its content type is ignored."
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportResult"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The list is over 64 MiB once unpacked, or has too many entries.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Allow every entry of a list file
      tags:
        - Allowlist
      x-access: operator
  /api/v1/admin/allowlist/{id}:
    get:
      operationId: getAllowlistEntry
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Entry"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such allowlist entry.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get an allowlist entry
      tags:
        - Allowlist
      x-access: viewer
    patch:
      operationId: updateAllowlistEntry
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EntryPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Entry"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such allowlist entry.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change an allowlist entry
      tags:
        - Allowlist
      x-access: operator
    delete:
      operationId: deleteAllowlistEntry
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such allowlist entry.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete an allowlist entry
      tags:
        - Allowlist
      x-access: operator
  /api/v1/admin/audit:
    get:
      description: Only admins see `before` and `after` of tokens and users.
      operationId: listAuditEntries
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: actor_kind
          required: false
          in: query
          schema:
            type: string
            enum:
              - user
              - admin-token
              - compat-credential
              - system
        - name: actor_id
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: action
          required: false
          in: query
          schema:
            type: string
        - name: entity_type
          required: false
          in: query
          schema:
            type: string
        - name: entity_id
          required: false
          in: query
          schema:
            type: string
        - name: from
          required: false
          in: query
          description: At or after this time.
          schema:
            description: At or after this time.
            format: date-time
            example: 2026-04-29T10:00:00Z
            type: string
        - name: to
          required: false
          in: query
          description: At or before this time.
          schema:
            description: At or before this time.
            format: date-time
            example: 2026-04-29T10:00:00Z
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/AuditEntry"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List the audit log, newest first
      tags:
        - Audit
      x-access: viewer
  /api/v1/admin/blocks:
    get:
      operationId: listBlocks
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: q
          required: false
          in: query
          description: An address or a CIDR finds the entries around it and inside it. Other text searches the reasons.
          schema:
            description: An address or a CIDR finds the entries around it and inside it. Other text searches the reasons.
            type: string
            maxLength: 1000
        - name: include_expired
          required: false
          in: query
          schema:
            type: boolean
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Entry"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List manual blocks, newest first
      tags:
        - Blocks
      x-access: viewer
    post:
      description: Lists exactly this prefix under every policy, less the allowlist.
      operationId: createBlock
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewBlock"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CreatedEntry"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the block `id` has this prefix and has not expired."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Block an address or a network
      tags:
        - Blocks
      x-access: operator
  /api/v1/admin/blocks/import:
    post:
      description: All or nothing. Entries in force are left as they are, and expired ones are renewed.
      operationId: importBlocks
      parameters:
        - name: dry_run
          required: false
          in: query
          description: Gives the same reply, and changes nothing.
          schema:
            description: Gives the same reply, and changes nothing.
            type: boolean
        - name: reason
          required: false
          in: query
          schema:
            default: Imported
            type: string
            minLength: 1
            maxLength: 1000
        - name: expires_at
          required: false
          in: query
          description: A time in the future. Without it, the entries never expire.
          schema:
            description: A time in the future. Without it, the entries never expire.
            format: date-time
            example: 2026-04-29T10:00:00Z
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        description: "The file as it is: text, CSV or JSON, plain or gzipped. Its content type is ignored."
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportResult"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The list is over 64 MiB once unpacked, or has too many entries.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Block every entry of a list file
      tags:
        - Blocks
      x-access: operator
  /api/v1/admin/blocks/{id}:
    get:
      operationId: getBlock
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Entry"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such block.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a manual block
      tags:
        - Blocks
      x-access: viewer
    patch:
      operationId: updateBlock
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EntryPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Entry"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such block.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a manual block
      tags:
        - Blocks
      x-access: operator
    delete:
      operationId: deleteBlock
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such block.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a manual block
      tags:
        - Blocks
      x-access: operator
  /api/v1/admin/categories:
    get:
      operationId: listCategories
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Category"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List categories
      tags:
        - Categories
      x-access: viewer
    post:
      operationId: createCategory
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewCategory"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Category"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the slug is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Create a category
      tags:
        - Categories
      x-access: admin
  /api/v1/admin/categories/{id}:
    get:
      operationId: getCategory
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Category"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such category.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a category
      tags:
        - Categories
      x-access: viewer
    patch:
      description: A new weight or half-life also applies to the scores that exist.
      operationId: updateCategory
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CategoryPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Category"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such category.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the slug is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a category
      tags:
        - Categories
      x-access: admin
    delete:
      operationId: deleteCategory
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such category.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`category_in_use`: a score or a policy override refers to it."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a category
      tags:
        - Categories
      x-access: admin
  /api/v1/admin/compat-credentials:
    get:
      operationId: listCompatCredentials
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/CompatCredential"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List API keys and Hawk credentials
      tags:
        - Compatibility credentials
      x-access: admin
    post:
      operationId: createCompatCredential
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewCompatCredential"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CreatedCompatCredential"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: with the field `secret`, this very credential; with `name`, its Hawk id. `no_encryption_key`."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Create a credential for the iprepd and Tigerblood routes
      tags:
        - Compatibility credentials
      x-access: admin
  /api/v1/admin/compat-credentials/{id}:
    get:
      operationId: getCompatCredential
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CompatCredential"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such credential.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a credential
      tags:
        - Compatibility credentials
      x-access: admin
    patch:
      operationId: updateCompatCredential
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CompatCredentialPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CompatCredential"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such credential.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a credential
      tags:
        - Compatibility credentials
      x-access: admin
    delete:
      operationId: deleteCompatCredential
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such credential.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a credential
      tags:
        - Compatibility credentials
      x-access: admin
  /api/v1/admin/consumers:
    get:
      operationId: listConsumers
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Consumer"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List consumers
      tags:
        - Consumers
      x-access: viewer
    post:
      operationId: createConsumer
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewConsumer"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Consumer"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Create a consumer
      tags:
        - Consumers
      x-access: admin
  /api/v1/admin/consumers/{id}:
    get:
      operationId: getConsumer
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Consumer"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such consumer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a consumer
      tags:
        - Consumers
      x-access: viewer
    patch:
      operationId: updateConsumer
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConsumerPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Consumer"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such consumer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a consumer
      tags:
        - Consumers
      x-access: admin
    delete:
      description: Its tokens stop working.
      operationId: deleteConsumer
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such consumer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`belongs_to_host`: it can only go with its host."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a consumer
      tags:
        - Consumers
      x-access: admin
  /api/v1/admin/emails:
    get:
      operationId: searchEmails
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: q
          required: false
          in: query
          description: A part of the address, in any letter case.
          schema:
            default: ""
            description: A part of the address, in any letter case.
            type: string
            maxLength: 254
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/EmailSummary"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Search the email addresses that have a reputation, the latest change first
      tags:
        - Reputations
      x-access: viewer
  /api/v1/admin/emails/{email}:
    get:
      operationId: getEmail
      parameters:
        - name: email
          required: true
          in: path
          schema:
            example: user@example.com
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EmailDetail"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get an email address's reputation and reports
      tags:
        - Reputations
      x-access: viewer
  /api/v1/admin/emails/{email}/ban:
    post:
      operationId: banEmail
      parameters:
        - name: email
          required: true
          in: path
          schema:
            example: user@example.com
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EmailDetail"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Set its reputation to 0, reviewed
      tags:
        - Reputations
      x-access: operator
  /api/v1/admin/emails/{email}/unban:
    post:
      operationId: unbanEmail
      parameters:
        - name: email
          required: true
          in: path
          schema:
            example: user@example.com
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EmailDetail"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Set its reputation to 100
      tags:
        - Reputations
      x-access: operator
  /api/v1/admin/feeds:
    get:
      operationId: listFeeds
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Feed"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List feeds
      tags:
        - Feeds
      x-access: viewer
    post:
      description: Takes a `url` or a `preset`. Nothing is fetched until the first refresh.
      operationId: createFeed
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewFeed"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Feed"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Subscribe to a feed
      tags:
        - Feeds
      x-access: admin
  /api/v1/admin/feeds/{id}:
    get:
      operationId: getFeed
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Feed"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such feed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a feed
      tags:
        - Feeds
      x-access: viewer
    patch:
      description: The masked `url` of a reply, sent back as it is, leaves the URL alone.
      operationId: updateFeed
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FeedPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Feed"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such feed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a feed
      tags:
        - Feeds
      x-access: admin
    delete:
      operationId: deleteFeed
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such feed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`feed_in_use`: the `policies` in the reply have chosen it."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a feed
      tags:
        - Feeds
      x-access: admin
  /api/v1/admin/feeds/{id}/refresh:
    post:
      description: Answers when it is done. A fetch that failed, or whose copy is held back, is a 200 too, with the cause in `last_error`.
      operationId: refreshFeed
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: force
          required: false
          in: query
          description: Accepts the copy that this refresh fetches, even if it would be held back.
          schema:
            description: Accepts the copy that this refresh fetches, even if it would be held back.
            type: boolean
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Feed"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such feed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Refresh a feed now
      tags:
        - Feeds
      x-access: admin
  /api/v1/admin/host-codes:
    get:
      operationId: listHostCodes
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/HostCode"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List the host codes that can still be used
      tags:
        - Hosts
      x-access: admin
    post:
      operationId: issueHostCode
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewHostCode"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IssuedHostCode"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Issue a host code, and the line that joins a host with it
      tags:
        - Hosts
      x-access: admin
  /api/v1/admin/host-codes/{id}:
    delete:
      description: The hosts that have joined with it stay.
      operationId: withdrawHostCode
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such code.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Withdraw a host code
      tags:
        - Hosts
      x-access: admin
  /api/v1/admin/hosts:
    get:
      operationId: listHosts
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: q
          required: false
          in: query
          description: A part of the name, in either case.
          schema:
            description: A part of the name, in either case.
            type: string
            maxLength: 255
        - name: attention
          required: false
          in: query
          description: Only those that are silent, blind or behind.
          schema:
            description: Only those that are silent, blind or behind.
            type: boolean
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Host"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List hosts
      tags:
        - Hosts
      x-access: viewer
  /api/v1/admin/hosts/{id}:
    get:
      operationId: getHost
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Host"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such host.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a host
      tags:
        - Hosts
      x-access: viewer
    patch:
      description: The host learns a new mode with its next heartbeat.
      operationId: updateHost
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/HostPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Host"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such host.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: a host, a reporter or a consumer has the name."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a host's mode, policy or name
      tags:
        - Hosts
      x-access: admin
    delete:
      description: Its tokens stop working. Its reporter stays, so that its reports can be retracted.
      operationId: deleteHost
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such host.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Remove a host
      tags:
        - Hosts
      x-access: admin
  /api/v1/admin/hosts/{id}/counts:
    get:
      operationId: getHostCounts
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: hours
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2160
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HostCounts"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such host.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a host's detections and dropped packets, by the hour
      tags:
        - Hosts
      x-access: viewer
  /api/v1/admin/ips:
    get:
      operationId: searchIps
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: q
          required: false
          in: query
          description: The start of an address, a whole one, or a CIDR.
          schema:
            default: ""
            description: The start of an address, a whole one, or a CIDR.
            type: string
            maxLength: 100
        - name: category
          required: false
          in: query
          description: Only those reported in this category.
          schema:
            description: Only those reported in this category.
            type: string
            maxLength: 255
        - name: country
          required: false
          in: query
          schema:
            type: string
            pattern: ^[a-z]{2}$
        - name: min_score
          required: false
          in: query
          schema:
            type: number
            minimum: 0
        - name: max_score
          required: false
          in: query
          schema:
            type: number
            minimum: 0
        - name: status
          required: false
          in: query
          description: A status; or `blocked`, with a manual block of its own; or `reviewed`, with a person's verdict.
          schema:
            description: A status; or `blocked`, with a manual block of its own; or `reviewed`, with a person's verdict.
            type: string
            enum:
              - listed
              - allowlisted
              - protected
              - unlisted
              - blocked
              - reviewed
        - name: sort
          required: false
          in: query
          schema:
            default: score
            type: string
            enum:
              - score
              - last_report
              - reputation
              - ip
        - name: order
          required: false
          in: query
          description: By default the worst, the latest or the lowest address first.
          schema:
            description: By default the worst, the latest or the lowest address first.
            type: string
            enum:
              - asc
              - desc
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/IpSummary"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Search addresses
      tags:
        - Addresses
      x-access: viewer
  /api/v1/admin/ips/export:
    get:
      description: The rows are of one moment. If the export fails midway, the connection is broken off.
      operationId: exportIps
      parameters:
        - name: q
          required: false
          in: query
          description: The start of an address, a whole one, or a CIDR.
          schema:
            default: ""
            description: The start of an address, a whole one, or a CIDR.
            type: string
            maxLength: 100
        - name: category
          required: false
          in: query
          description: Only those reported in this category.
          schema:
            description: Only those reported in this category.
            type: string
            maxLength: 255
        - name: country
          required: false
          in: query
          schema:
            type: string
            pattern: ^[a-z]{2}$
        - name: min_score
          required: false
          in: query
          schema:
            type: number
            minimum: 0
        - name: max_score
          required: false
          in: query
          schema:
            type: number
            minimum: 0
        - name: status
          required: false
          in: query
          description: A status; or `blocked`, with a manual block of its own; or `reviewed`, with a person's verdict.
          schema:
            description: A status; or `blocked`, with a manual block of its own; or `reviewed`, with a person's verdict.
            type: string
            enum:
              - listed
              - allowlisted
              - protected
              - unlisted
              - blocked
              - reviewed
        - name: sort
          required: false
          in: query
          schema:
            default: score
            type: string
            enum:
              - score
              - last_report
              - reputation
              - ip
        - name: order
          required: false
          in: query
          description: By default the worst, the latest or the lowest address first.
          schema:
            description: By default the worst, the latest or the lowest address first.
            type: string
            enum:
              - asc
              - desc
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            text/csv:
              schema:
                type: string
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Export all matches of a search as CSV
      tags:
        - Addresses
      x-access: viewer
  /api/v1/admin/ips/{ip}:
    get:
      operationId: getIp
      parameters:
        - name: ip
          required: true
          in: path
          description: An address, or a CIDR with its slash as `%2F`.
          schema:
            example: 198.51.100.0/24
            description: An address, or a CIDR with its slash as `%2F`.
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IpDetail"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Explain an address
      tags:
        - Addresses
      x-access: viewer
  /api/v1/admin/ips/{ip}/ban:
    post:
      description: Sets its reputation to 0, reviewed. It is listed until that has recovered.
      operationId: banIp
      parameters:
        - name: ip
          required: true
          in: path
          description: An address, or a CIDR with its slash as `%2F`.
          schema:
            example: 198.51.100.0/24
            description: An address, or a CIDR with its slash as `%2F`.
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IpDetail"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Ban an address
      tags:
        - Addresses
      x-access: operator
  /api/v1/admin/ips/{ip}/reports:
    get:
      operationId: listIpReports
      parameters:
        - name: ip
          required: true
          in: path
          description: An address, or a CIDR with its slash as `%2F`.
          schema:
            example: 198.51.100.0/24
            description: An address, or a CIDR with its slash as `%2F`.
            type: string
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Report"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List an address's reports, newest first
      tags:
        - Addresses
      x-access: viewer
  /api/v1/admin/ips/{ip}/reviewed:
    post:
      description: A reviewed reputation lists the address while it is at most a policy's `max_reputation`, later reports aside.
      operationId: reviewIp
      parameters:
        - name: ip
          required: true
          in: path
          description: An address, or a CIDR with its slash as `%2F`.
          schema:
            example: 198.51.100.0/24
            description: An address, or a CIDR with its slash as `%2F`.
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Review"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IpDetail"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`reputation_clean`: there is nothing to confirm."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Mark an address's reputation as reviewed, or not
      tags:
        - Addresses
      x-access: operator
  /api/v1/admin/ips/{ip}/unban:
    post:
      description: Sets its reputation to 100, clears its scores and removes a manual block on exactly it. The reply shows whether something wider still lists it.
      operationId: unbanIp
      parameters:
        - name: ip
          required: true
          in: path
          description: An address, or a CIDR with its slash as `%2F`.
          schema:
            example: 198.51.100.0/24
            description: An address, or a CIDR with its slash as `%2F`.
            type: string
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IpDetail"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Unban an address
      tags:
        - Addresses
      x-access: operator
  /api/v1/admin/jobs:
    get:
      operationId: listJobs
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Job"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List jobs
      tags:
        - Jobs
      x-access: viewer
  /api/v1/admin/jobs/trigger/{name}:
    post:
      description: Answers when the run has ended, with 200 also if its `status` is `failed`.
      operationId: triggerJob
      parameters:
        - name: name
          required: true
          in: path
          schema:
            type: string
            example: expire-entries
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobRun"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such job.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`job_running`: some replica is running it."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "412":
          description: "`no_credential`: the `provider` needs the settings in `missing`."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Run a job now
      tags:
        - Jobs
      x-access: admin
  /api/v1/admin/jobs/{name}/runs:
    get:
      operationId: listJobRuns
      parameters:
        - name: name
          required: true
          in: path
          schema:
            type: string
            example: expire-entries
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/JobRun"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such job.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List a job's latest runs, newest first
      tags:
        - Jobs
      x-access: viewer
  /api/v1/admin/me:
    get:
      operationId: getMe
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Me"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Show who is calling
      tags:
        - Users
      x-access: viewer
  /api/v1/admin/policies:
    get:
      operationId: listPolicies
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Policy"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List policies
      tags:
        - Policies
      x-access: viewer
    post:
      operationId: createPolicy
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewPolicy"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Policy"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Create a policy
      tags:
        - Policies
      x-access: admin
  /api/v1/admin/policies/preview:
    post:
      description: Saves nothing.
      operationId: previewNewPolicy
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DraftPolicy"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Preview"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Preview a new policy
      tags:
        - Policies
      x-access: admin
  /api/v1/admin/policies/{id}:
    get:
      operationId: getPolicy
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Policy"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such policy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a policy
      tags:
        - Policies
      x-access: viewer
    patch:
      description: "`thresholds`, if given, replaces all overrides."
      operationId: updatePolicy
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PolicyPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Policy"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such policy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a policy
      tags:
        - Policies
      x-access: admin
    delete:
      operationId: deletePolicy
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such policy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`policy_in_use`: the consumers in `consumers` pull it."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a policy
      tags:
        - Policies
      x-access: admin
  /api/v1/admin/policies/{id}/list:
    get:
      operationId: getPolicyList
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: format
          required: false
          in: query
          schema:
            default: text
            type: string
            enum:
              - text
              - json
              - commented
              - mikrotik
        - name: family
          required: false
          in: query
          description: Only IPv4 or only IPv6 entries.
          schema:
            description: Only IPv4 or only IPv6 entries.
            type: string
            enum:
              - "4"
              - "6"
        - name: aggregate
          required: false
          in: query
          description: Merge neighbours into the fewest prefixes that hold the same addresses.
          schema:
            description: Merge neighbours into the fewest prefixes that hold the same addresses.
            type: boolean
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Blocklist"
        "304":
          description: The list has not changed.
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such policy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a policy's list, as its consumers do
      tags:
        - Policies
      x-access: viewer
  /api/v1/admin/policies/{id}/preview:
    post:
      description: Takes the body of a `PATCH`, and tells which entries it would add and remove. Saves nothing.
      operationId: previewPolicy
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PolicyPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Preview"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such policy.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Preview a change to a policy
      tags:
        - Policies
      x-access: admin
  /api/v1/admin/protected-addresses:
    get:
      description: "Those of hosts, trusted proxies and operators, once for each reason: the listed ones first, then the newest. They are noted while protection is off too."
      operationId: listProtectedAddresses
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: q
          required: false
          in: query
          description: An address or a CIDR finds those around it and inside it. Other text searches the reasons.
          schema:
            description: An address or a CIDR finds those around it and inside it. Other text searches the reasons.
            type: string
            maxLength: 1000
        - name: include_removed
          required: false
          in: query
          schema:
            type: boolean
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/ProtectedAddressStanding"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List the installation's own addresses
      tags:
        - Protected addresses
      x-access: viewer
  /api/v1/admin/protected-addresses/{id}:
    delete:
      description: It stays removed when its host or operator is seen there again.
      operationId: removeProtectedAddress
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such protected address.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Stop protecting an address for this reason
      tags:
        - Protected addresses
      x-access: operator
  /api/v1/admin/protected-addresses/{id}/restore:
    post:
      operationId: restoreProtectedAddress
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProtectedAddress"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the operator role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such protected address.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Protect a removed address again
      tags:
        - Protected addresses
      x-access: operator
  /api/v1/admin/protection:
    get:
      operationId: getProtection
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Protection"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get whether addresses are protected
      tags:
        - Protected addresses
      x-access: viewer
    put:
      description: While it is on, only a manual block can list a protected address.
      operationId: setProtection
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ProtectionSwitch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Protection"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Switch protection on or off
      tags:
        - Protected addresses
      x-access: admin
  /api/v1/admin/recovery:
    get:
      operationId: getRecovery
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Recovery"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get the rate at which reputations recover
      tags:
        - Reputations
      x-access: viewer
    put:
      description: A reviewed reputation goes on from its present value. Any other is read as if the rate had held since its last change.
      operationId: setRecovery
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Recovery"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Recovery"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Set the rate at which reputations recover
      tags:
        - Reputations
      x-access: admin
  /api/v1/admin/reporters:
    get:
      operationId: listReporters
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Reporter"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List reporters
      tags:
        - Reporters
      x-access: viewer
    post:
      operationId: createReporter
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewReporter"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reporter"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Create a reporter
      tags:
        - Reporters
      x-access: admin
  /api/v1/admin/reporters/{id}:
    get:
      operationId: getReporter
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reporter"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such reporter.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a reporter
      tags:
        - Reporters
      x-access: viewer
    patch:
      operationId: updateReporter
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ReporterPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reporter"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such reporter.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the name is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a reporter
      tags:
        - Reporters
      x-access: admin
    delete:
      description: Its tokens stop working. Its reports stay in the log and keep counting.
      operationId: deleteReporter
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such reporter.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`belongs_to_host`: it can only go with its host."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a reporter
      tags:
        - Reporters
      x-access: admin
  /api/v1/admin/reporters/{id}/retract:
    post:
      description: Rebuilds the scores and reputations that they touched, and answers when that is done. Later reports count as usual, so set its trust to 0 or revoke its tokens first.
      operationId: retractReporter
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Retract"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Retraction"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such reporter, and no report of it.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Take back a reporter's reports
      tags:
        - Reporters
      x-access: admin
  /api/v1/admin/reputations/import:
    post:
      description: It only ever lowers a reputation, and sending the same again changes nothing.
      operationId: importReputations
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ReputationImport"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReputationImportResult"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Take over up to 1,000 reputations from another system
      tags:
        - Reputations
      x-access: admin
  /api/v1/admin/scoring-script:
    get:
      operationId: getScoringScript
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ScoringScript"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get the scoring script
      tags:
        - Scoring script
      x-access: viewer
    put:
      description: One that doesn't compile, or defines no `score`, is refused, with the cause in `details.source`.
      operationId: saveScoringScript
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewScoringScript"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ScoringScript"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Save a new version of the scoring script
      tags:
        - Scoring script
      x-access: admin
  /api/v1/admin/scoring-script/trial:
    post:
      description: Saves nothing. A script that fails is no error of the request.
      operationId: tryScoringScript
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewScriptTrial"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ScriptTrial"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Run a draft and the current script on one address
      tags:
        - Scoring script
      x-access: admin
  /api/v1/admin/sources:
    get:
      operationId: listSources
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/ExternalSource"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List the external sources that a scoring script can ask
      tags:
        - Scoring
      x-access: viewer
  /api/v1/admin/stats:
    get:
      operationId: getStats
      parameters:
        - name: hours
          required: false
          in: query
          description: The span of `reports`. Beyond 168, it is rounded up to whole days in UTC.
          schema:
            description: The span of `reports`. Beyond 168, it is rounded up to whole days in UTC.
            type: integer
            minimum: 1
            maximum: 2160
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Stats"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Reports over time, list sizes, top offenders, and what needs attention
      tags:
        - Operations
      x-access: viewer
  /api/v1/admin/tokens:
    get:
      operationId: listTokens
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: kind
          required: false
          in: query
          schema:
            type: string
            enum:
              - reporter
              - consumer
              - admin
              - service
        - name: reporter_id
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: consumer_id
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: include_revoked
          required: false
          in: query
          schema:
            type: boolean
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/Token"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List tokens
      tags:
        - Tokens
      x-access: admin
    post:
      operationId: createToken
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewToken"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IssuedToken"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Create a token
      tags:
        - Tokens
      x-access: admin
  /api/v1/admin/tokens/{id}:
    get:
      operationId: getToken
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Token"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such token.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a token
      tags:
        - Tokens
      x-access: admin
    patch:
      operationId: updateToken
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TokenPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Token"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such token, or it is revoked.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a token
      tags:
        - Tokens
      x-access: admin
    delete:
      description: It stops working at once and for good. It can still be read, and is listed with `include_revoked`.
      operationId: revokeToken
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such token, or it is revoked.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Revoke a token
      tags:
        - Tokens
      x-access: admin
  /api/v1/admin/users:
    get:
      operationId: listUsers
      parameters:
        - name: page
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: page_size
          required: false
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 200
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: "#/components/schemas/User"
                  page:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  page_size:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                  total:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                required:
                  - items
                  - page
                  - page_size
                  - total
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: List users
      tags:
        - Users
      x-access: admin
    post:
      description: Users of an OIDC provider are created by their first sign-in.
      operationId: createUser
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewUser"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`already_exists`: the username is taken."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Create a local user
      tags:
        - Users
      x-access: admin
  /api/v1/admin/users/{id}:
    get:
      operationId: getUser
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such user.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Get a user
      tags:
        - Users
      x-access: admin
    patch:
      description: Each OIDC sign-in sets the role again, from the groups at the provider.
      operationId: updateUser
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/UserPatch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such user.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`last_admin`: no enabled admin user would be left."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Change a user
      tags:
        - Users
      x-access: admin
    delete:
      description: An OIDC user comes back at the next sign-in. To keep one out, disable it.
      operationId: deleteUser
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the admin role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is no such user.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`last_admin`: no enabled admin user would be left."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Delete a user
      tags:
        - Users
      x-access: admin
  /api/docs:
    get:
      operationId: getDocs
      parameters: []
      responses:
        "200":
          description: Success
          content:
            text/html:
              schema:
                type: string
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: This document, as a page
      tags:
        - Operations
      x-access: anyone
  /api/v1/auth/local:
    post:
      operationId: signInLocal
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LocalSignIn"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: "`invalid_credentials`: an unknown name, a wrong password or a disabled user."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: Too many password checks are under way, so this one was not made; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - serviceToken: []
      summary: Sign in a local user
      tags:
        - Sign-in
      x-access: service
      x-internal: true
  /api/v1/auth/oidc:
    post:
      description: Finds or creates the user by issuer and subject, and sets the role. A known user who comes with no role is disabled until an admin enables it again; the last enabled admin is only refused.
      operationId: signInOidc
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OidcSignIn"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The role is null, or the user is disabled.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`last_admin`: the role would demote the last enabled admin."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - serviceToken: []
      summary: Sign in a user whom an OIDC provider has authenticated
      tags:
        - Sign-in
      x-access: service
      x-internal: true
  /api/v1/auth/users/{id}:
    get:
      operationId: getSignedInUser
      parameters:
        - name: id
          required: true
          in: path
          schema:
            type: integer
            minimum: 1
            maximum: 2147483647
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The user is deleted or disabled.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - serviceToken: []
      summary: Get the user of a session
      tags:
        - Sign-in
      x-access: service
      x-internal: true
  /api/v1/hosts/allowlist:
    get:
      description: The allowlist, the protected addresses, and special-use space unless the policy includes it.
      operationId: getHostAllowlist
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HostAllowlist"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`not_a_host`: the token's consumer belongs to no host."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - consumerToken: []
        - consumerBasic: []
      summary: Get all that a report can't list under the host's policy
      tags:
        - Hosts
      x-access: consumer
  /api/v1/hosts/heartbeat:
    post:
      description: What is past a limit is cut, and what is unknown or of another type is ignored.
      operationId: sendHeartbeat
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Heartbeat"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HeartbeatReply"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`not_a_host`: the token's consumer belongs to no host."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - consumerToken: []
        - consumerBasic: []
      summary: Tell how a host is doing, and get its settings
      tags:
        - Hosts
      x-access: consumer
  /api/v1/hosts/install.sh:
    get:
      description: It is the same for every caller, and holds the agent's checksum and no secret.
      operationId: getInstallScript
      parameters: []
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: The script that installs the agent
      tags:
        - Hosts
      x-access: anyone
  /api/v1/hosts/irdb-agent:
    get:
      operationId: getAgent
      parameters: []
      responses:
        "200":
          description: Success
          content:
            text/javascript:
              schema:
                type: string
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: The agent, for Node 18 or later
      tags:
        - Hosts
      x-access: anyone
  /api/v1/hosts/irdb-agent.sha256:
    get:
      operationId: getAgentChecksum
      parameters: []
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: The agent's checksum, for `sha256sum -c`
      tags:
        - Hosts
      x-access: anyone
  /api/v1/hosts/join:
    post:
      operationId: joinHost
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Join"
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JoinedHost"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The code is used up, expired or wrong.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: Too many attempts from this address have failed, or too many joins are under way.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Trade a host code for a host's tokens
      tags:
        - Hosts
      x-access: anyone
  /api/v1/hosts/leave:
    post:
      description: Its tokens stop working. Its reporter stays, so that its reports can be retracted.
      operationId: leaveHost
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: {}
      responses:
        "204":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: "`not_a_host`: the token's consumer belongs to no host."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - consumerToken: []
        - consumerBasic: []
      summary: Remove the calling host
      tags:
        - Hosts
      x-access: consumer
  /api/v1/openapi.yaml:
    get:
      operationId: getOpenApi
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/yaml:
              schema:
                type: string
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: This document
      tags:
        - Operations
      x-access: anyone
  /healthz:
    get:
      operationId: getHealth
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
                additionalProperties: false
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Whether the process is alive
      tags:
        - Operations
      x-access: anyone
  /metrics:
    get:
      operationId: getMetrics
      parameters:
        - name: X-Acting-User-Id
          in: header
          description: "With the service token: the user to act for."
          required: false
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Needs at least the viewer role.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - adminToken: []
        - serviceToken: []
      summary: Prometheus metrics
      tags:
        - Operations
      x-access: viewer
  /readyz:
    get:
      description: It still can while the database is down, so a load balancer should keep it.
      operationId: getReadiness
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                  database:
                    type: string
                    enum:
                      - up
                      - down
                required:
                  - status
                  - database
                additionalProperties: false
        "503":
          description: The index is not loaded yet.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Whether it can serve lists
      tags:
        - Operations
      x-access: anyone
  /compat/crowdsec/v1/alerts:
    post:
      description: Each counts once, however often it is sent. One that does not count is left out of the reply.
      operationId: postAlerts
      parameters: []
      requestBody:
        required: true
        description: "Plain, or with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              type: array
              items:
                type: object
                properties:
                  uuid:
                    nullable: true
                    type: string
                  scenario:
                    type: string
                    example: crowdsecurity/ssh-bf
                  scenario_hash:
                    nullable: true
                    type: string
                  leakspeed:
                    nullable: true
                    type: string
                  start_at:
                    nullable: true
                    type: string
                  stop_at:
                    type: string
                    format: date-time
                  simulated:
                    nullable: true
                    type: boolean
                  remediation:
                    nullable: true
                    type: boolean
                  source:
                    type: object
                    properties:
                      scope:
                        type: string
                        description: Only `Ip` and `Range` count, in any letter case.
                      value:
                        type: string
                    required:
                      - scope
                      - value
                    additionalProperties: false
                  decisions:
                    nullable: true
                    maxItems: 40000
                    type: array
                    items:
                      type: object
                      properties:
                        scope:
                          type: string
                          description: Only `Ip` and `Range` count, in any letter case.
                        value:
                          type: string
                        type:
                          type: string
                        simulated:
                          nullable: true
                          type: boolean
                      required:
                        - scope
                        - value
                        - type
                      additionalProperties: false
                  events:
                    description: Only the `service` in their `meta` is read.
                required:
                  - scenario
                  - stop_at
                  - source
                additionalProperties: false
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
                description: The ids of the reports that the alerts became.
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The session is missing, bad or over, or its token is revoked or expired.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body is larger than 64 MiB once unpacked, or has more than 100,000 alerts.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - logProcessorSession: []
      summary: Report a log processor's alerts
      tags:
        - CrowdSec
      x-access: log-processor
  /compat/crowdsec/v1/allowlists:
    get:
      operationId: listCrowdSecAllowlists
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                maxItems: 0
                type: array
                items: {}
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The session is missing, bad or over, or its token is revoked or expired.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - logProcessorSession: []
      summary: Tell a log processor that it has no allowlists
      tags:
        - CrowdSec
      x-access: log-processor
  /compat/crowdsec/v1/allowlists/check:
    post:
      operationId: checkManyInCrowdSecAllowlists
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  results:
                    maxItems: 0
                    type: array
                    items: {}
                required:
                  - results
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The session is missing, bad or over, or its token is revoked or expired.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - logProcessorSession: []
      summary: Tell `cscli` that none of many addresses is allowlisted
      tags:
        - CrowdSec
      x-access: log-processor
  /compat/crowdsec/v1/allowlists/check/{value}:
    get:
      operationId: checkCrowdSecAllowlists
      parameters:
        - name: value
          required: true
          in: path
          description: An address or a network.
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  allowlisted:
                    type: boolean
                required:
                  - allowlisted
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The session is missing, bad or over, or its token is revoked or expired.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - logProcessorSession: []
      summary: Tell `cscli` that an address is not allowlisted
      tags:
        - CrowdSec
      x-access: log-processor
  /compat/crowdsec/v1/decisions:
    get:
      description: With no match, the reply is `null`. `HEAD` checks the key.
      operationId: findDecisions
      parameters:
        - name: ip
          required: false
          in: query
          description: The entry that holds this address.
          schema:
            description: The entry that holds this address.
            type: string
        - name: range
          required: false
          in: query
          description: The entry that holds this network.
          schema:
            description: The entry that holds this network.
            type: string
        - name: contains
          required: false
          in: query
          description: "`false` for the entries inside `range` instead."
          schema:
            description: "`false` for the entries inside `range` instead."
            type: string
        - name: value
          required: false
          in: query
          description: The entry that is exactly this.
          schema:
            description: The entry that is exactly this.
            type: string
        - name: scope
          required: false
          in: query
          description: "`Ip` or `Range`, in any letter case."
          schema:
            description: "`Ip` or `Range`, in any letter case."
            type: string
        - name: type
          required: false
          in: query
          description: Only `ban` matches anything.
          schema:
            description: Only `ban` matches anything.
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                nullable: true
                type: array
                items:
                  $ref: "#/components/schemas/BouncerDecision"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The key is not a valid consumer token.
          content:
            application/json:
              schema:
                type: object
                properties:
                  message:
                    type: string
                required:
                  - message
                additionalProperties: false
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - bouncerKey: []
      summary: Look up entries of the consumer's list
      tags:
        - CrowdSec
      x-access: bouncer
  /compat/crowdsec/v1/decisions/stream:
    get:
      operationId: streamDecisions
      parameters:
        - name: startup
          required: false
          in: query
          description: "`true` for the whole list, and recent deletions."
          schema:
            description: "`true` for the whole list, and recent deletions."
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  new:
                    type: array
                    items:
                      $ref: "#/components/schemas/BouncerDecision"
                  deleted:
                    type: array
                    items:
                      $ref: "#/components/schemas/BouncerDecision"
                required:
                  - new
                  - deleted
                additionalProperties: false
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The key is not a valid consumer token.
          content:
            application/json:
              schema:
                type: object
                properties:
                  message:
                    type: string
                required:
                  - message
                additionalProperties: false
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - bouncerKey: []
      summary: Get what has changed in the consumer's list since this bouncer's last poll
      tags:
        - CrowdSec
      x-access: bouncer
  /compat/crowdsec/v1/heartbeat:
    get:
      operationId: logProcessorHeartbeat
      parameters: []
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The session is missing, bad or over, or its token is revoked or expired.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - logProcessorSession: []
      summary: Check a log processor's session
      tags:
        - CrowdSec
      x-access: log-processor
  /compat/crowdsec/v1/refresh_token:
    get:
      operationId: refreshLogProcessor
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LogProcessorSession"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The session is missing, bad or over, or its token is revoked or expired.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - logProcessorSession: []
      summary: Get a new session for one that is still valid
      tags:
        - CrowdSec
      x-access: log-processor
  /compat/crowdsec/v1/usage-metrics:
    post:
      operationId: postUsageMetrics
      parameters: []
      responses:
        "201":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The session is missing, bad or over, or its token is revoked or expired.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The key is not a valid consumer token.
          content:
            application/json:
              schema:
                type: object
                properties:
                  message:
                    type: string
                required:
                  - message
                additionalProperties: false
        "429":
          description: The token's rate limit is used up.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - bouncerKey: []
        - logProcessorSession: []
      summary: Accept the metrics of a bouncer or a log processor, and discard them
      tags:
        - CrowdSec
      x-access: bouncer-or-log-processor
  /compat/crowdsec/v1/watchers/login:
    post:
      operationId: loginLogProcessor
      parameters: []
      requestBody:
        required: true
        description: "Plain, or with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              type: object
              properties:
                machine_id:
                  type: string
                  description: A reporter's name.
                password:
                  type: string
                  description: One of that reporter's tokens.
              required:
                - machine_id
                - password
              additionalProperties: false
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LogProcessorSession"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The name or the token is wrong.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: The name or the token is wrong, as it has been four times before.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Sign a log processor in for an hour, with a reporter's name and token
      tags:
        - CrowdSec
      x-access: anyone
  /compat/iprepd/__heartbeat__:
    get:
      operationId: getIprepdHeartbeat
      parameters: []
      responses:
        "200":
          description: Success
        "503":
          description: It is starting, or the database does not answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Whether it can read and write
      tags:
        - Compatibility status
      x-access: anyone
  /compat/iprepd/__lbheartbeat__:
    get:
      description: Addresses can still be looked up while the database is down.
      operationId: getIprepdLbHeartbeat
      parameters: []
      responses:
        "200":
          description: Success
        "503":
          description: It is starting.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Whether a load balancer should keep it
      tags:
        - Compatibility status
      x-access: anyone
  /compat/iprepd/__version__:
    get:
      operationId: getIprepdVersion
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CompatVersion"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Get IRDB's version
      tags:
        - Compatibility status
      x-access: anyone
  /compat/iprepd/dump:
    get:
      description: It is streamed. If it fails midway, the connection is broken off.
      operationId: dumpIprepdReputations
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/IprepdReputation"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Get all reputations
      tags:
        - iprepd
      x-access: compat-write
  /compat/iprepd/type/{type}/{object}:
    get:
      operationId: getIprepdReputation
      parameters:
        - name: type
          required: true
          in: path
          schema:
            type: string
            enum:
              - ip
              - email
        - name: object
          required: true
          in: path
          description: An address or an email address, as `type` says.
          schema:
            type: string
            description: An address or an email address, as `type` says.
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IprepdReputation"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: It has no reputation, is on the allowlist, or is protected.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Get a reputation
      tags:
        - iprepd
      x-access: compat-read
    put:
      operationId: setIprepdReputation
      parameters:
        - name: type
          required: true
          in: path
          schema:
            type: string
            enum:
              - ip
              - email
        - name: object
          required: true
          in: path
          description: An address or an email address, as `type` says.
          schema:
            type: string
            description: An address or an email address, as `type` says.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewIprepdReputation"
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Set a reputation
      tags:
        - iprepd
      x-access: compat-write
    delete:
      operationId: deleteIprepdReputation
      parameters:
        - name: type
          required: true
          in: path
          schema:
            type: string
            enum:
              - ip
              - email
        - name: object
          required: true
          in: path
          description: An address or an email address, as `type` says.
          schema:
            type: string
            description: An address or an email address, as `type` says.
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Delete a reputation, and its scores
      tags:
        - iprepd
      x-access: compat-write
  /compat/iprepd/violations:
    get:
      operationId: listIprepdViolations
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/IprepdViolationKind"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: List the kinds of violation, which are the categories
      tags:
        - iprepd
      x-access: compat-read
  /compat/iprepd/violations/type/{type}:
    put:
      description: If one is malformed, none is applied.
      operationId: applyIprepdViolations
      parameters:
        - name: type
          required: true
          in: path
          schema:
            type: string
            enum:
              - ip
              - email
      requestBody:
        required: true
        content:
          application/json:
            schema:
              maxItems: 1000
              type: array
              items:
                type: object
                properties:
                  violation:
                    type: string
                    minLength: 1
                    description: A category's slug. An unknown one is logged and ignored.
                  suppress_recovery:
                    description: Seconds before recovery may start. It never shortens an earlier suppression.
                    type: integer
                    minimum: -9007199254740991
                    maximum: 1209600
                  object:
                    type: string
                  ip:
                    description: The older name of `object`, for addresses.
                    type: string
                required:
                  - violation
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Report up to 1,000 violations
      tags:
        - iprepd
      x-access: compat-write
  /compat/iprepd/violations/type/{type}/{object}:
    put:
      operationId: applyIprepdViolation
      parameters:
        - name: type
          required: true
          in: path
          schema:
            type: string
            enum:
              - ip
              - email
        - name: object
          required: true
          in: path
          description: An address or an email address, as `type` says.
          schema:
            type: string
            description: An address or an email address, as `type` says.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/IprepdViolation"
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Report a violation
      tags:
        - iprepd
      x-access: compat-write
  /compat/iprepd/{ipv4}:
    get:
      operationId: getIprepdLegacyReputation
      parameters:
        - name: ipv4
          required: true
          in: path
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IprepdReputation"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: It has no reputation, is on the allowlist, or is protected.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Get an IPv4 address's reputation, as older clients do
      tags:
        - iprepd
      x-access: compat-read
  /compat/tigerblood/__heartbeat__:
    get:
      operationId: getTigerbloodHeartbeat
      parameters: []
      responses:
        "200":
          description: Success
        "503":
          description: It is starting, or the database does not answer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Whether it can read and write
      tags:
        - Compatibility status
      x-access: anyone
  /compat/tigerblood/__lbheartbeat__:
    get:
      description: Addresses can still be looked up while the database is down.
      operationId: getTigerbloodLbHeartbeat
      parameters: []
      responses:
        "200":
          description: Success
        "503":
          description: It is starting.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Whether a load balancer should keep it
      tags:
        - Compatibility status
      x-access: anyone
  /compat/tigerblood/__version__:
    get:
      operationId: getTigerbloodVersion
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CompatVersion"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      summary: Get IRDB's version
      tags:
        - Compatibility status
      x-access: anyone
  /compat/tigerblood/exceptions:
    get:
      operationId: listTigerbloodExceptions
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/TigerbloodException"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There are none.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: List the allowlist entries in force, and what feeds add to them
      tags:
        - Tigerblood
      x-access: compat-read
  /compat/tigerblood/violations:
    get:
      operationId: listTigerbloodViolations
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TigerbloodPenalties"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: List the penalties by violation
      tags:
        - Tigerblood
      x-access: compat-read
    put:
      description: The path may end in a slash.
      operationId: applyTigerbloodBatch
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TigerbloodBatch"
      responses:
        "204":
          description: Success
        "400":
          description: The request, or the entry that the reply names, is invalid.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Error"
                  - $ref: "#/components/schemas/TigerbloodEntryError"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: Two entries are for the same address or network.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Error"
                  - $ref: "#/components/schemas/TigerbloodEntryError"
        "413":
          description: There are more than 1000 entries.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Error"
                  - $ref: "#/components/schemas/TigerbloodEntryError"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Apply a batch of violations, all or none
      tags:
        - Tigerblood
      x-access: compat-write
  /compat/tigerblood/violations/{ip}:
    put:
      operationId: penalizeTigerbloodAddress
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            example: 198.51.100.0/24
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TigerbloodViolation"
      responses:
        "204":
          description: Success
        "400":
          description: The request, or the entry that the reply names, is invalid.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Error"
                  - $ref: "#/components/schemas/TigerbloodEntryError"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Apply a violation to an address
      tags:
        - Tigerblood
      x-access: compat-write
  /compat/tigerblood/violations/{ip}/{length}:
    put:
      operationId: penalizeTigerbloodNetwork
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            type: string
            example: 198.51.100.0
        - name: length
          required: true
          in: path
          description: The prefix length.
          schema:
            type: string
            description: The prefix length.
            example: "24"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TigerbloodViolation"
      responses:
        "204":
          description: Success
        "400":
          description: The request, or the entry that the reply names, is invalid.
          content:
            application/json:
              schema:
                anyOf:
                  - $ref: "#/components/schemas/Error"
                  - $ref: "#/components/schemas/TigerbloodEntryError"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Apply a violation to a network
      tags:
        - Tigerblood
      x-access: compat-write
  /compat/tigerblood/{ip}:
    get:
      description: The smallest network that contains it and has a reputation answers.
      operationId: getTigerbloodAddress
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            example: 198.51.100.0/24
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TigerbloodReputation"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is none, an exception covers it, or it is protected.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Get an address's reputation
      tags:
        - Tigerblood
      x-access: compat-read
    put:
      operationId: setTigerbloodAddress
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            example: 198.51.100.0/24
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewTigerbloodReputation"
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Set an address's reputation
      tags:
        - Tigerblood
      x-access: compat-write
    delete:
      operationId: deleteTigerbloodAddress
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            example: 198.51.100.0/24
            type: string
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Delete an address's reputation
      tags:
        - Tigerblood
      x-access: compat-write
  /compat/tigerblood/{ip}/{length}:
    get:
      description: The smallest network that contains it and has a reputation answers.
      operationId: getTigerbloodNetwork
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            type: string
            example: 198.51.100.0
        - name: length
          required: true
          in: path
          description: The prefix length.
          schema:
            type: string
            description: The prefix length.
            example: "24"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TigerbloodReputation"
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: There is none, an exception covers it, or it is protected.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Get a network's reputation
      tags:
        - Tigerblood
      x-access: compat-read
    put:
      operationId: setTigerbloodNetwork
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            type: string
            example: 198.51.100.0
        - name: length
          required: true
          in: path
          description: The prefix length.
          schema:
            type: string
            description: The prefix length.
            example: "24"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewTigerbloodReputation"
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Set a network's reputation
      tags:
        - Tigerblood
      x-access: compat-write
    delete:
      operationId: deleteTigerbloodNetwork
      parameters:
        - name: ip
          required: true
          in: path
          schema:
            type: string
            example: 198.51.100.0
        - name: length
          required: true
          in: path
          description: The prefix length.
          schema:
            type: string
            description: The prefix length.
            example: "24"
      responses:
        "200":
          description: Success
        "400":
          description: The request is invalid.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The token is missing, bad, revoked, expired or of the wrong kind.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: Setting or deleting needs a reporter with some trust.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "429":
          description: "`limit_reached`: the reporter would pass one of its limits."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: Not available for the moment; see `Retry-After`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
      security:
        - compatCredential: []
      summary: Delete a network's reputation, and none inside it
      tags:
        - Tigerblood
      x-access: compat-write
info:
  title: IRDB
  description: Servers report abuse, scores decay, policies turn scores into blocklists, and firewalls pull them.
  version: "1"
  contact: {}
tags: []
servers: []
components:
  securitySchemes:
    consumerBasic:
      type: http
      scheme: basic
      description: Any user name, and a consumer token as the password.
    bouncerKey:
      type: apiKey
      in: header
      name: X-Api-Key
      description: A consumer token.
    logProcessorSession:
      scheme: bearer
      bearerFormat: opaque
      type: http
      description: What a CrowdSec log processor's login gives.
    compatCredential:
      type: apiKey
      in: header
      name: Authorization
      description: "`APIKey …`, or a Hawk header."
    reporterToken:
      scheme: bearer
      bearerFormat: irdb_rep_…
      type: http
    consumerToken:
      scheme: bearer
      bearerFormat: irdb_con_…
      type: http
    adminToken:
      scheme: bearer
      bearerFormat: irdb_adm_…
      type: http
    serviceToken:
      scheme: bearer
      bearerFormat: irdb_svc_…
      type: http
  schemas:
    Error:
      type: object
      properties:
        error:
          type: string
          example: validation_failed
        details:
          description: By field; with `validation_failed` only.
          type: object
          additionalProperties:
            type: string
        message:
          description: The cause, for a person to read.
          type: string
        field:
          description: The field whose value is taken; with `already_exists`.
          type: string
        limit:
          description: Which one; with `limit_reached`.
          type: string
          enum:
            - new_subjects
            - networks
        id:
          description: The entry or credential that is there; with `already_exists`.
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        policies:
          description: Those that have chosen the feed; with `feed_in_use`.
          type: array
          items:
            type: object
            properties:
              id:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              name:
                type: string
            required:
              - id
              - name
            additionalProperties: false
        consumers:
          description: Those that pull the policy; with `policy_in_use`.
          type: array
          items:
            type: object
            properties:
              id:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              name:
                type: string
            required:
              - id
              - name
            additionalProperties: false
        host:
          description: With `belongs_to_host`.
          type: object
          properties:
            id:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            name:
              type: string
          required:
            - id
            - name
          additionalProperties: false
      required:
        - error
      additionalProperties: {}
    Consumer:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        name:
          type: string
        description:
          type: string
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        policy:
          type: string
          description: The policy's name.
        quiet_after_seconds:
          nullable: true
          description: "How long it may be silent before it is flagged: a day unless set, and never if null."
          type: integer
          minimum: 1
          maximum: 2147483647
        last_pull_at:
          nullable: true
          description: Its last pull or check.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        quiet:
          type: boolean
          description: Whether it has been silent for longer than that.
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - name
        - description
        - policy_id
        - policy
        - quiet_after_seconds
        - last_pull_at
        - quiet
        - created_at
      additionalProperties: false
    NewConsumer:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description:
          type: string
          maxLength: 1000
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        quiet_after_seconds:
          nullable: true
          description: "How long it may be silent before it is flagged: a day unless set, and never if null."
          type: integer
          minimum: 1
          maximum: 2147483647
      required:
        - name
        - policy_id
      additionalProperties: false
    ConsumerPatch:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description:
          type: string
          maxLength: 1000
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        quiet_after_seconds:
          nullable: true
          description: "How long it may be silent before it is flagged: a day unless set, and never if null."
          type: integer
          minimum: 1
          maximum: 2147483647
      additionalProperties: false
    HostCode:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        mode:
          type: string
          enum:
            - enforce
            - observe
          description: In `observe`, a host counts the packets that it would drop, and drops none.
        uses:
          type: integer
          minimum: 1
          maximum: 10000
          description: How many hosts may join with it.
        used:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        expires_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - policy_id
        - mode
        - uses
        - used
        - expires_at
        - created_at
      additionalProperties: false
    NewHostCode:
      type: object
      properties:
        policy_id:
          description: Unless given, that of the policy named `moderate`.
          type: integer
          minimum: 1
          maximum: 2147483647
        uses:
          default: 1
          type: integer
          minimum: 1
          maximum: 10000
          description: How many hosts may join with it.
        expires_at:
          description: In an hour unless given, and in 365 days at most.
          format: date-time
          example: 2026-04-29T10:00:00Z
          type: string
        mode:
          default: enforce
          type: string
          enum:
            - enforce
            - observe
          description: In `observe`, a host counts the packets that it would drop, and drops none.
        url:
          description: Where hosts reach IRDB. Unless given, `IRDB_PUBLIC_URL`, or else where this request came to.
          example: https://irdb.example.org
          type: string
      additionalProperties: false
    IssuedHostCode:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        mode:
          type: string
          enum:
            - enforce
            - observe
          description: In `observe`, a host counts the packets that it would drop, and drops none.
        uses:
          type: integer
          minimum: 1
          maximum: 10000
          description: How many hosts may join with it.
        used:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        expires_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        code:
          type: string
          description: Shown this once. Only its SHA-256 is kept.
        command:
          type: string
          description: The line to run as root on a host. It holds the code.
        url:
          type: string
          description: Where that line reaches IRDB.
        warnings:
          type: array
          items:
            type: string
          description: What is wrong with `url`, and what to do about it.
      required:
        - id
        - policy_id
        - mode
        - uses
        - used
        - expires_at
        - created_at
        - code
        - command
        - url
        - warnings
      additionalProperties: false
    Reporter:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        name:
          type: string
        description:
          type: string
        trust:
          type: number
          minimum: 0
          maximum: 10
          description: Multiplies later reports. With 0 they are only observed.
        max_new_subjects_per_day:
          nullable: true
          description: "How many subjects it may add in a day (UTC): a million unless set, and any number if null."
          type: integer
          minimum: 1
          maximum: 2147483647
        new_subjects_today:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        limit_reached:
          nullable: true
          description: The limit that it is at, or that has refused it in the last 24 hours.
          type: string
          enum:
            - new_subjects
            - networks
        quiet_after_seconds:
          nullable: true
          description: "How long it may be silent before it is flagged: a day unless set, and never if null."
          type: integer
          minimum: 1
          maximum: 2147483647
        last_report_at:
          nullable: true
          description: To the second.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        quiet:
          type: boolean
          description: Whether it has been silent for longer than that.
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - name
        - description
        - trust
        - max_new_subjects_per_day
        - new_subjects_today
        - limit_reached
        - quiet_after_seconds
        - last_report_at
        - quiet
        - created_at
      additionalProperties: false
    NewReporter:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description:
          type: string
          maxLength: 1000
        trust:
          type: number
          minimum: 0
          maximum: 10
          description: Multiplies later reports. With 0 they are only observed.
        max_new_subjects_per_day:
          nullable: true
          description: "How many subjects it may add in a day (UTC): a million unless set, and any number if null."
          type: integer
          minimum: 1
          maximum: 2147483647
        quiet_after_seconds:
          nullable: true
          description: "How long it may be silent before it is flagged: a day unless set, and never if null."
          type: integer
          minimum: 1
          maximum: 2147483647
      required:
        - name
      additionalProperties: false
    ReporterPatch:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description:
          type: string
          maxLength: 1000
        trust:
          type: number
          minimum: 0
          maximum: 10
          description: Multiplies later reports. With 0 they are only observed.
        max_new_subjects_per_day:
          nullable: true
          description: "How many subjects it may add in a day (UTC): a million unless set, and any number if null."
          type: integer
          minimum: 1
          maximum: 2147483647
        quiet_after_seconds:
          nullable: true
          description: "How long it may be silent before it is flagged: a day unless set, and never if null."
          type: integer
          minimum: 1
          maximum: 2147483647
      additionalProperties: false
    LocalSignIn:
      type: object
      properties:
        username:
          type: string
          minLength: 1
          maxLength: 255
        password:
          type: string
          maxLength: 1024
          format: password
      required:
        - username
        - password
      additionalProperties: false
    User:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        username:
          type: string
        display_name:
          type: string
        email:
          nullable: true
          type: string
        role:
          type: string
          enum:
            - viewer
            - operator
            - admin
        source:
          type: string
          enum:
            - local
            - oidc
        disabled:
          type: boolean
        session_epoch:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Goes up with a new password or a disabling. A session from an earlier one is over.
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        last_sign_in_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - username
        - display_name
        - email
        - role
        - source
        - disabled
        - session_epoch
        - created_at
        - last_sign_in_at
      additionalProperties: false
    OidcSignIn:
      type: object
      properties:
        issuer:
          type: string
          minLength: 1
          maxLength: 255
        subject:
          type: string
          minLength: 1
          maxLength: 255
        username:
          type: string
          minLength: 1
          maxLength: 255
          description: Used at the first sign-in only. One that is taken gets a suffix.
        role:
          nullable: true
          description: What the user's groups map to; null if they map to no role.
          type: string
          enum:
            - viewer
            - operator
            - admin
        display_name:
          type: string
          maxLength: 255
        email:
          nullable: true
          type: string
          maxLength: 255
      required:
        - issuer
        - subject
        - username
        - role
      additionalProperties: false
    Token:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        kind:
          type: string
          enum:
            - reporter
            - consumer
            - admin
            - service
        hint:
          type: string
          description: The token's last four characters.
        description:
          type: string
        setting:
          nullable: true
          description: The setting that supplied the token, if one did.
          type: string
        role:
          nullable: true
          type: string
          enum:
            - viewer
            - operator
            - admin
        reporter_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        consumer_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        expires_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        revoked_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - kind
        - hint
        - description
        - setting
        - role
        - reporter_id
        - consumer_id
        - created_at
        - expires_at
        - revoked_at
      additionalProperties: false
    NewToken:
      oneOf:
        - type: object
          properties:
            kind:
              type: string
              enum:
                - reporter
            reporter_id:
              type: integer
              minimum: 1
              maximum: 2147483647
            description:
              type: string
              maxLength: 1000
            expires_at:
              nullable: true
              description: A time in the future, or null for never.
              format: date-time
              example: 2026-04-29T10:00:00Z
              type: string
          required:
            - kind
            - reporter_id
          additionalProperties: false
        - type: object
          properties:
            kind:
              type: string
              enum:
                - consumer
            consumer_id:
              type: integer
              minimum: 1
              maximum: 2147483647
            description:
              type: string
              maxLength: 1000
            expires_at:
              nullable: true
              description: A time in the future, or null for never.
              format: date-time
              example: 2026-04-29T10:00:00Z
              type: string
          required:
            - kind
            - consumer_id
          additionalProperties: false
        - type: object
          properties:
            kind:
              type: string
              enum:
                - admin
            role:
              type: string
              enum:
                - viewer
                - operator
                - admin
            description:
              type: string
              maxLength: 1000
            expires_at:
              nullable: true
              description: A time in the future, or null for never.
              format: date-time
              example: 2026-04-29T10:00:00Z
              type: string
          required:
            - kind
            - role
          additionalProperties: false
    IssuedToken:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        kind:
          type: string
          enum:
            - reporter
            - consumer
            - admin
            - service
        hint:
          type: string
          description: The token's last four characters.
        description:
          type: string
        setting:
          nullable: true
          description: The setting that supplied the token, if one did.
          type: string
        role:
          nullable: true
          type: string
          enum:
            - viewer
            - operator
            - admin
        reporter_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        consumer_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        expires_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        revoked_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        token:
          type: string
          description: Shown this once. Only its SHA-256 is kept.
      required:
        - id
        - kind
        - hint
        - description
        - setting
        - role
        - reporter_id
        - consumer_id
        - created_at
        - expires_at
        - revoked_at
        - token
      additionalProperties: false
    TokenPatch:
      type: object
      properties:
        description:
          type: string
          maxLength: 1000
        expires_at:
          nullable: true
          description: A time in the future, or null for never.
          format: date-time
          example: 2026-04-29T10:00:00Z
          type: string
      additionalProperties: false
    Me:
      type: object
      properties:
        kind:
          type: string
          enum:
            - user
            - admin-token
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Of the user or the token.
        name:
          type: string
        role:
          type: string
          enum:
            - viewer
            - operator
            - admin
        source_ip:
          nullable: true
          description: Where the request came from, as the audit log would record it.
          type: string
      required:
        - kind
        - id
        - name
        - role
        - source_ip
      additionalProperties: false
    NewUser:
      type: object
      properties:
        username:
          type: string
          minLength: 1
          maxLength: 255
        password:
          type: string
          minLength: 8
          maxLength: 1024
          format: password
        role:
          type: string
          enum:
            - viewer
            - operator
            - admin
        display_name:
          type: string
          maxLength: 255
        email:
          nullable: true
          type: string
          maxLength: 255
      required:
        - username
        - password
        - role
      additionalProperties: false
    UserPatch:
      type: object
      properties:
        role:
          type: string
          enum:
            - viewer
            - operator
            - admin
        disabled:
          type: boolean
        password:
          type: string
          minLength: 8
          maxLength: 1024
          format: password
          description: For local users only.
        display_name:
          type: string
          maxLength: 255
        email:
          nullable: true
          type: string
          maxLength: 255
      additionalProperties: false
    Feed:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        name:
          type: string
        description:
          type: string
        url:
          type: string
          description: With `***` for its user, password and query values.
        target:
          type: string
          enum:
            - blocklist
            - allowlist
          description: Adds to the policies that choose the feed, or extends the allowlist of all. Fixed once created.
        enabled:
          type: boolean
        interval_seconds:
          type: integer
          minimum: 60
          maximum: 2592000
        status:
          type: string
          enum:
            - pending
            - ok
            - failing
            - disabled
        entries:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: In the last good copy, which stays in force while the feed is failing.
        skipped:
          type: array
          items:
            type: object
            properties:
              line:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              reason:
                type: string
            required:
              - line
              - reason
            additionalProperties: false
          description: The first of the lines that were left out of that copy.
        skipped_total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        last_attempt_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        last_success_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        last_error:
          nullable: true
          type: string
        held_back:
          type: boolean
          description: The last refresh fetched a doubtful copy, which `force` would accept.
        retry_at:
          nullable: true
          description: When a failing feed is fetched again.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - name
        - description
        - url
        - target
        - enabled
        - interval_seconds
        - status
        - entries
        - skipped
        - skipped_total
        - last_attempt_at
        - last_success_at
        - last_error
        - held_back
        - retry_at
        - created_at
      additionalProperties: false
    NewFeed:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        url:
          example: https://lists.example.org/drop.txt
          type: string
          maxLength: 2048
        description:
          type: string
          maxLength: 1000
        enabled:
          type: boolean
        interval_seconds:
          description: Between refreshes; an hour unless given.
          type: integer
          minimum: 60
          maximum: 2592000
        target:
          type: string
          enum:
            - blocklist
            - allowlist
          description: Adds to the policies that choose the feed, or extends the allowlist of all. Fixed once created.
        preset:
          description: "In place of `url` and `target`: allowlists all of AWS."
          type: string
          enum:
            - aws
      required:
        - name
      additionalProperties: false
    FeedPatch:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        url:
          example: https://lists.example.org/drop.txt
          type: string
          maxLength: 2048
        description:
          type: string
          maxLength: 1000
        enabled:
          type: boolean
        interval_seconds:
          description: Between refreshes; an hour unless given.
          type: integer
          minimum: 60
          maximum: 2592000
        target:
          type: string
          enum:
            - blocklist
            - allowlist
          description: Adds to the policies that choose the feed, or extends the allowlist of all. Fixed once created.
      additionalProperties: false
    ImportResult:
      type: object
      properties:
        imported:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: Entries that were added, or renewed because they had expired.
        skipped:
          type: array
          items:
            type: object
            properties:
              line:
                type: integer
                minimum: 1
                maximum: 9007199254740991
              reason:
                type: string
            required:
              - line
              - reason
            additionalProperties: false
          description: The first 1000 lines that gave no entry.
        skipped_total:
          type: integer
          minimum: 0
          maximum: 9007199254740991
        already_present:
          type: integer
          minimum: 0
          maximum: 9007199254740991
          description: Entries that were in force already, and were left as they are.
        covers_caller:
          description: An entry in a file of blocks that holds the caller's own address.
          type: string
        dry_run:
          type: boolean
      required:
        - imported
        - skipped
        - skipped_total
        - already_present
        - dry_run
      additionalProperties: false
    Entry:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        cidr:
          type: string
          description: A single address has no suffix.
          example: 198.51.100.0/24
        reason:
          type: string
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        expires_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - cidr
        - reason
        - created_at
        - expires_at
      additionalProperties: false
    NewEntry:
      type: object
      properties:
        cidr:
          example: 198.51.100.0/24
          type: string
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        expires_at:
          nullable: true
          description: A time in the future, or null for never.
          format: date-time
          example: 2026-04-29T10:00:00Z
          type: string
      required:
        - cidr
        - reason
      additionalProperties: false
    CreatedEntry:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        cidr:
          type: string
          description: A single address has no suffix.
          example: 198.51.100.0/24
        reason:
          type: string
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        expires_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        normalized_from:
          description: "`cidr` as it was given, if normalising changed it."
          type: string
      required:
        - id
        - cidr
        - reason
        - created_at
        - expires_at
      additionalProperties: false
    EntryPatch:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        expires_at:
          nullable: true
          description: A time in the future, or null for never.
          format: date-time
          example: 2026-04-29T10:00:00Z
          type: string
      additionalProperties: false
    NewBlock:
      type: object
      properties:
        cidr:
          example: 198.51.100.0/24
          type: string
        reason:
          type: string
          minLength: 1
          maxLength: 1000
        expires_at:
          nullable: true
          description: A time in the future, or null for never.
          format: date-time
          example: 2026-04-29T10:00:00Z
          type: string
        force:
          description: Needed to block more than a /8 (IPv4) or a /16 (IPv6).
          type: boolean
      required:
        - cidr
        - reason
      additionalProperties: false
    ProtectedAddressStanding:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        cidr:
          type: string
          description: A single address has no suffix.
          example: 198.51.100.7
        kind:
          type: string
          enum:
            - host
            - operator
            - proxy
        reason:
          type: string
          example: an address of the host "web-1"
        host_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        user_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        expires_at:
          nullable: true
          description: When it ends, unless the address is seen again.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        removed_at:
          nullable: true
          description: Set if an operator has taken the protection away.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        listed:
          type: boolean
          description: Whether some policy's list holds it now, or a part of it.
      required:
        - id
        - cidr
        - kind
        - reason
        - host_id
        - user_id
        - created_at
        - expires_at
        - removed_at
        - listed
      additionalProperties: false
    ProtectedAddress:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        cidr:
          type: string
          description: A single address has no suffix.
          example: 198.51.100.7
        kind:
          type: string
          enum:
            - host
            - operator
            - proxy
        reason:
          type: string
          example: an address of the host "web-1"
        host_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        user_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        expires_at:
          nullable: true
          description: When it ends, unless the address is seen again.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        removed_at:
          nullable: true
          description: Set if an operator has taken the protection away.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - cidr
        - kind
        - reason
        - host_id
        - user_id
        - created_at
        - expires_at
        - removed_at
      additionalProperties: false
    Protection:
      type: object
      properties:
        enabled:
          type: boolean
        decided:
          type: boolean
          description: False in an upgraded installation, until an admin has set `enabled`.
        addresses:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many addresses and networks are protected, or would be if it were enabled.
        listed:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many of those are listed now.
        skipped_proxies:
          type: array
          items:
            type: string
          description: The entries of this replica's `TRUSTED_PROXIES` that are too wide or too many to protect.
      required:
        - enabled
        - decided
        - addresses
        - listed
        - skipped_proxies
      additionalProperties: false
    ProtectionSwitch:
      type: object
      properties:
        enabled:
          type: boolean
      required:
        - enabled
      additionalProperties: false
    NewReport:
      type: object
      properties:
        ip:
          example: 203.0.113.42
          type: string
        category:
          type: string
          minLength: 1
          maxLength: 255
          example: brute_force
        count:
          description: How many events this stands for; 1 unless given.
          type: integer
          minimum: 1
          maximum: 10000
        metadata:
          type: object
          additionalProperties: true
          description: Evidence, at most 4 KiB as JSON.
      required:
        - ip
        - category
      additionalProperties: false
    ReportReceipt:
      type: object
      properties:
        report_id:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        ip:
          type: string
        received_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - report_id
        - ip
        - received_at
      additionalProperties: false
    NewBatch:
      type: object
      properties:
        reports:
          minItems: 1
          maxItems: 1000
          type: array
          items:
            $ref: "#/components/schemas/NewReport"
      required:
        - reports
      additionalProperties: false
    BatchReceipt:
      type: object
      properties:
        accepted:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - accepted
      additionalProperties: false
    Category:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        slug:
          type: string
          pattern: ^[\w.:-]{1,255}$
          example: brute_force
        description:
          type: string
          maxLength: 1000
        weight:
          type: number
          minimum: 0
          maximum: 1000
          description: Multiplies every score in the category.
        half_life_seconds:
          type: integer
          minimum: 1
          maximum: 315576000
          description: How long a score takes to halve.
        penalty:
          type: integer
          minimum: 0
          maximum: 100
          description: Reputation points that one event takes off.
        decrease_limit:
          type: integer
          minimum: 0
          maximum: 100
          description: The lowest reputation that its events can bring about.
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - slug
        - description
        - weight
        - half_life_seconds
        - penalty
        - decrease_limit
        - created_at
      additionalProperties: false
    NewCategory:
      type: object
      properties:
        slug:
          type: string
          pattern: ^[\w.:-]{1,255}$
          example: brute_force
        description:
          type: string
          maxLength: 1000
        weight:
          type: number
          minimum: 0
          maximum: 1000
          description: Multiplies every score in the category.
        half_life_seconds:
          type: integer
          minimum: 1
          maximum: 315576000
          description: How long a score takes to halve.
        penalty:
          type: integer
          minimum: 0
          maximum: 100
          description: Reputation points that one event takes off.
        decrease_limit:
          type: integer
          minimum: 0
          maximum: 100
          description: The lowest reputation that its events can bring about.
      required:
        - slug
        - weight
        - half_life_seconds
      additionalProperties: false
    CategoryPatch:
      type: object
      properties:
        slug:
          type: string
          pattern: ^[\w.:-]{1,255}$
          example: brute_force
        description:
          type: string
          maxLength: 1000
        weight:
          type: number
          minimum: 0
          maximum: 1000
          description: Multiplies every score in the category.
        half_life_seconds:
          type: integer
          minimum: 1
          maximum: 315576000
          description: How long a score takes to halve.
        penalty:
          type: integer
          minimum: 0
          maximum: 100
          description: Reputation points that one event takes off.
        decrease_limit:
          type: integer
          minimum: 0
          maximum: 100
          description: The lowest reputation that its events can bring about.
      additionalProperties: false
    Retract:
      type: object
      properties:
        since:
          description: Only the reports received at or after this time.
          format: date-time
          example: 2026-04-29T10:00:00Z
          type: string
      additionalProperties: false
    Retraction:
      type: object
      properties:
        reports:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many reports this took back.
        subjects:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many subjects they were about.
      required:
        - reports
        - subjects
      additionalProperties: false
    EmailSummary:
      type: object
      properties:
        email:
          type: string
        reputation:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reviewed:
          type: boolean
        changed_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        decay_after:
          nullable: true
          description: Set while its recovery is suppressed.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - email
        - reputation
        - reviewed
        - changed_at
        - decay_after
      additionalProperties: false
    EmailDetail:
      type: object
      properties:
        email:
          type: string
        reputation:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reviewed:
          type: boolean
        changed_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        decay_after:
          nullable: true
          description: Set while its recovery is suppressed.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        reports:
          type: array
          items:
            type: object
            properties:
              id:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              category:
                nullable: true
                description: Null once it is deleted.
                type: string
              reporter_id:
                type: integer
                minimum: 1
                maximum: 2147483647
              reporter:
                nullable: true
                description: Null once it is deleted.
                type: string
              count:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              trust:
                type: number
                description: The reporter's trust at the time.
              metadata:
                nullable: true
                type: object
                additionalProperties: {}
              received_at:
                type: string
                format: date-time
                example: 2026-04-29T10:00:00.000Z
              status:
                type: string
                enum:
                  - counted
                  - observed
                  - cleared
                  - retracted
                description: "`observed` had no trust, and `cleared` came before an unban."
            required:
              - id
              - category
              - reporter_id
              - reporter
              - count
              - trust
              - metadata
              - received_at
              - status
            additionalProperties: false
          description: The latest 50.
      required:
        - email
        - reputation
        - reviewed
        - changed_at
        - decay_after
        - reports
      additionalProperties: false
    Recovery:
      type: object
      properties:
        points:
          type: integer
          minimum: 0
          maximum: 100
          description: What a reputation regains in each interval; 0 for nothing.
        interval_seconds:
          type: integer
          minimum: 1
          maximum: 31622400
      required:
        - points
        - interval_seconds
      additionalProperties: false
    ReputationImport:
      type: object
      properties:
        reputations:
          minItems: 1
          maxItems: 1000
          type: array
          items:
            type: object
            properties:
              subject:
                anyOf:
                  - example: 198.51.100.0/24
                    type: string
                  - example: user@example.com
                    type: string
              reputation:
                type: integer
                minimum: 0
                maximum: 100
                description: As it is now; recovery goes on from the import.
              reviewed:
                default: false
                type: boolean
              changed_at:
                format: date-time
                example: 2026-04-29T10:00:00Z
                type: string
              decay_after:
                description: Recovery does not start before this.
                format: date-time
                example: 2026-04-29T10:00:00Z
                type: string
            required:
              - subject
              - reputation
              - changed_at
            additionalProperties: false
      required:
        - reputations
      additionalProperties: false
    ReputationImportResult:
      type: object
      properties:
        imported:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        kept:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Those that are no worse than what is stored, or older than a decision on them.
      required:
        - imported
        - kept
      additionalProperties: false
    ExternalSource:
      type: object
      properties:
        name:
          type: string
        type:
          type: string
          enum:
            - dnsbl
            - geoip
      required:
        - name
        - type
      additionalProperties: false
    ScriptScore:
      type: object
      properties:
        ip:
          type: string
        score:
          type: number
      required:
        - ip
        - score
      additionalProperties: false
    ScoringScript:
      type: object
      properties:
        version:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: 0 for the default script; each save takes the next number.
        source:
          type: string
          description: JavaScript that defines `score(ip, events)`. At most 64 KiB.
          example: function score(ip, events) { return events.length; }
        window_seconds:
          type: integer
          minimum: 1
          maximum: 31536000
          description: How far back `events` go.
        is_default:
          type: boolean
        updated_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - version
        - source
        - window_seconds
        - is_default
        - updated_at
      additionalProperties: false
    NewScoringScript:
      type: object
      properties:
        source:
          type: string
          description: JavaScript that defines `score(ip, events)`. At most 64 KiB.
          example: function score(ip, events) { return events.length; }
        window_seconds:
          description: How far back `events` go; as before unless given.
          type: integer
          minimum: 1
          maximum: 31536000
      required:
        - source
      additionalProperties: false
    NewScriptTrial:
      type: object
      properties:
        ip:
          example: 203.0.113.42
          type: string
        source:
          type: string
          description: JavaScript that defines `score(ip, events)`. At most 64 KiB.
          example: function score(ip, events) { return events.length; }
        window_seconds:
          description: How far back `events` go; as before unless given.
          type: integer
          minimum: 1
          maximum: 31536000
      required:
        - ip
        - source
      additionalProperties: false
    ScriptTrial:
      type: object
      properties:
        ip:
          type: string
        events:
          type: array
          items:
            $ref: "#/components/schemas/ScriptEvent"
          description: What the draft was given, the newest first.
        current:
          $ref: "#/components/schemas/ScriptResult"
        draft:
          $ref: "#/components/schemas/ScriptResult"
      required:
        - ip
        - events
        - current
        - draft
      additionalProperties: false
    ScriptEvent:
      type: object
      properties:
        category:
          type: string
        count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reporter:
          nullable: true
          description: Null for a deleted one, or for several that were merged.
          type: string
        age_seconds:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The mean age of what it counts.
      required:
        - category
        - count
        - reporter
        - age_seconds
      additionalProperties: false
    ScriptResult:
      type: object
      properties:
        score:
          nullable: true
          description: Null if the script failed.
          type: number
        error:
          nullable: true
          type: object
          properties:
            message:
              type: string
            line:
              nullable: true
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
          required:
            - message
            - line
          additionalProperties: false
      required:
        - score
        - error
      additionalProperties: false
    Blocklist:
      type: object
      properties:
        count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        omitted:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many entries the policy's `max_entries` left out.
        generated_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        policy:
          type: string
        entries:
          type: array
          items:
            $ref: "#/components/schemas/ListEntry"
      required:
        - count
        - omitted
        - generated_at
        - policy
        - entries
      additionalProperties: false
    ListEntry:
      type: object
      properties:
        ip_or_cidr:
          type: string
        reason:
          type: string
          enum:
            - score
            - reputation
            - manual_block
            - feed
            - script
          description: The rule that lists it longest.
        categories:
          type: array
          items:
            type: string
          description: The categories with a score, the worst first.
        score:
          type: number
          description: The highest category score, as of the last report.
        expires_at:
          nullable: true
          description: When the entry leaves the list if nothing else happens.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - ip_or_cidr
        - reason
        - categories
        - score
        - expires_at
      additionalProperties: false
    ListChanges:
      type: object
      properties:
        etag:
          type: string
          description: "The `ETag` of the text list after these changes: its SHA-256, in quotes."
        added:
          type: array
          items:
            type: string
          description: The lines that are new, in list order.
        removed:
          type: array
          items:
            type: string
          description: The lines that are gone, in list order.
      required:
        - etag
        - added
        - removed
      additionalProperties: false
    Check:
      type: object
      properties:
        ip:
          type: string
        listed:
          type: boolean
        reason:
          nullable: true
          description: The rule that lists it, or what keeps it off the list.
          type: string
          enum:
            - score
            - reputation
            - manual_block
            - feed
            - script
            - allowlist
            - special_use
            - protected
            - max_entries
        score:
          type: number
          description: The highest category score, now.
        reputation:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: From 100 (clean) to 0.
        categories:
          type: array
          items:
            type: string
          description: The categories with a score, the worst first.
        expires_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - ip
        - listed
        - reason
        - score
        - reputation
        - categories
        - expires_at
      additionalProperties: false
    Policy:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        name:
          type: string
        description:
          type: string
        threshold:
          type: number
          minimum: 0.001
          maximum: 1000000000000
          description: Lists a subject whose score reaches this in some category.
        thresholds:
          description: Overrides by category slug. Null leaves the category out.
          type: object
          additionalProperties:
            nullable: true
            type: number
            minimum: 0.001
            maximum: 1000000000000
        min_reporters:
          type: integer
          minimum: 1
          maximum: 32
          description: How many reporters a score must come from.
        max_reputation:
          type: integer
          minimum: 0
          maximum: 99
          description: Lists a subject whose reviewed reputation is at most this.
        script_threshold:
          nullable: true
          description: Lists a subject to which the scoring script gives at least this.
          type: number
          minimum: 0.001
          maximum: 1000000000000
        include_private:
          type: boolean
          description: Whether private and other special-use addresses may be listed.
        max_entries:
          nullable: true
          description: "The most entries that the list may have: manual blocks first, then the worst offenders."
          type: integer
          minimum: 1
          maximum: 2147483647
        max_listing_seconds:
          nullable: true
          description: The longest that a score or the script lists a subject after its last report. Null sets no limit.
          type: integer
          minimum: 1
          maximum: 2147483647
        feed_ids:
          description: The feeds whose entries it lists too.
          maxItems: 100
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 2147483647
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - name
        - description
        - threshold
        - thresholds
        - min_reporters
        - max_reputation
        - script_threshold
        - include_private
        - max_entries
        - max_listing_seconds
        - feed_ids
        - created_at
      additionalProperties: false
    NewPolicy:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description:
          type: string
          maxLength: 1000
        threshold:
          type: number
          minimum: 0.001
          maximum: 1000000000000
          description: Lists a subject whose score reaches this in some category.
        thresholds:
          description: Overrides by category slug. Null leaves the category out.
          type: object
          additionalProperties:
            nullable: true
            type: number
            minimum: 0.001
            maximum: 1000000000000
        min_reporters:
          type: integer
          minimum: 1
          maximum: 32
          description: How many reporters a score must come from.
        max_reputation:
          type: integer
          minimum: 0
          maximum: 99
          description: Lists a subject whose reviewed reputation is at most this.
        script_threshold:
          nullable: true
          description: Lists a subject to which the scoring script gives at least this.
          type: number
          minimum: 0.001
          maximum: 1000000000000
        include_private:
          type: boolean
          description: Whether private and other special-use addresses may be listed.
        max_entries:
          nullable: true
          description: "The most entries that the list may have: manual blocks first, then the worst offenders."
          type: integer
          minimum: 1
          maximum: 2147483647
        max_listing_seconds:
          nullable: true
          description: The longest that a score or the script lists a subject after its last report. Null sets no limit.
          type: integer
          minimum: 1
          maximum: 2147483647
        feed_ids:
          description: The feeds whose entries it lists too.
          maxItems: 100
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 2147483647
      required:
        - name
        - threshold
      additionalProperties: false
    DraftPolicy:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description:
          type: string
          maxLength: 1000
        threshold:
          type: number
          minimum: 0.001
          maximum: 1000000000000
          description: Lists a subject whose score reaches this in some category.
        thresholds:
          description: Overrides by category slug. Null leaves the category out.
          type: object
          additionalProperties:
            nullable: true
            type: number
            minimum: 0.001
            maximum: 1000000000000
        min_reporters:
          type: integer
          minimum: 1
          maximum: 32
          description: How many reporters a score must come from.
        max_reputation:
          type: integer
          minimum: 0
          maximum: 99
          description: Lists a subject whose reviewed reputation is at most this.
        script_threshold:
          nullable: true
          description: Lists a subject to which the scoring script gives at least this.
          type: number
          minimum: 0.001
          maximum: 1000000000000
        include_private:
          type: boolean
          description: Whether private and other special-use addresses may be listed.
        max_entries:
          nullable: true
          description: "The most entries that the list may have: manual blocks first, then the worst offenders."
          type: integer
          minimum: 1
          maximum: 2147483647
        max_listing_seconds:
          nullable: true
          description: The longest that a score or the script lists a subject after its last report. Null sets no limit.
          type: integer
          minimum: 1
          maximum: 2147483647
        feed_ids:
          description: The feeds whose entries it lists too.
          maxItems: 100
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 2147483647
      required:
        - threshold
      additionalProperties: false
    Preview:
      type: object
      properties:
        entries_before:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        entries:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many entries the list would have.
        omitted:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many more `max_entries` would leave out.
        added:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        removed:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        added_samples:
          type: array
          items:
            type: string
          description: Up to 20.
        removed_samples:
          type: array
          items:
            type: string
          description: Up to 20.
        script_pending:
          description: "Present if no policy has a `script_threshold` yet: what the script would list is not counted."
          type: boolean
          enum:
            - true
      required:
        - entries_before
        - entries
        - omitted
        - added
        - removed
        - added_samples
        - removed_samples
      additionalProperties: false
    PolicyPatch:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
        description:
          type: string
          maxLength: 1000
        threshold:
          type: number
          minimum: 0.001
          maximum: 1000000000000
          description: Lists a subject whose score reaches this in some category.
        thresholds:
          description: Overrides by category slug. Null leaves the category out.
          type: object
          additionalProperties:
            nullable: true
            type: number
            minimum: 0.001
            maximum: 1000000000000
        min_reporters:
          type: integer
          minimum: 1
          maximum: 32
          description: How many reporters a score must come from.
        max_reputation:
          type: integer
          minimum: 0
          maximum: 99
          description: Lists a subject whose reviewed reputation is at most this.
        script_threshold:
          nullable: true
          description: Lists a subject to which the scoring script gives at least this.
          type: number
          minimum: 0.001
          maximum: 1000000000000
        include_private:
          type: boolean
          description: Whether private and other special-use addresses may be listed.
        max_entries:
          nullable: true
          description: "The most entries that the list may have: manual blocks first, then the worst offenders."
          type: integer
          minimum: 1
          maximum: 2147483647
        max_listing_seconds:
          nullable: true
          description: The longest that a score or the script lists a subject after its last report. Null sets no limit.
          type: integer
          minimum: 1
          maximum: 2147483647
        feed_ids:
          description: The feeds whose entries it lists too.
          maxItems: 100
          type: array
          items:
            type: integer
            minimum: 1
            maximum: 2147483647
      additionalProperties: false
    AuditEntry:
      type: object
      properties:
        id:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        actor_kind:
          type: string
          enum:
            - user
            - admin-token
            - compat-credential
            - system
        actor_id:
          nullable: true
          type: integer
          minimum: 1
          maximum: 2147483647
        actor_name:
          type: string
        source_ip:
          nullable: true
          type: string
        action:
          type: string
          example: policy.updated
        entity_type:
          type: string
          example: policy
        entity_id:
          type: string
          description: An id or an address.
        before:
          nullable: true
          type: object
          additionalProperties: {}
        after:
          nullable: true
          type: object
          additionalProperties: {}
      required:
        - id
        - at
        - actor_kind
        - actor_id
        - actor_name
        - source_ip
        - action
        - entity_type
        - entity_id
        - before
        - after
      additionalProperties: false
    Join:
      type: object
      properties:
        code:
          type: string
        name:
          type: string
          minLength: 1
          maxLength: 255
        addresses:
          description: The host's own. The first 8 that are addresses are taken.
          maxItems: 10000
          type: array
          items:
            type: string
        allow:
          description: One address to put on the allowlist.
          example: 203.0.113.42
          type: string
      required:
        - code
        - name
    JoinedHost:
      type: object
      properties:
        host_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        name:
          type: string
          description: With a suffix, such as `-2`, if the wanted name was in use.
        mode:
          type: string
          enum:
            - enforce
            - observe
          description: In `observe`, a host counts the packets that it would drop, and drops none.
        reporter_token:
          type: string
        consumer_token:
          type: string
      required:
        - host_id
        - name
        - mode
        - reporter_token
        - consumer_token
      additionalProperties: false
    Heartbeat:
      type: object
      properties:
        version:
          nullable: true
          type: string
          maxLength: 64
        run:
          description: A random id of this start of the agent. All totals are those of this run.
          nullable: true
          type: string
          maxLength: 64
        mode:
          description: The one in force in the kernel.
          nullable: true
          type: string
          enum:
            - enforce
            - observe
        firewall:
          nullable: true
          type: string
          maxLength: 64
        etag:
          description: Of the list that the kernel holds; null if it holds none, or a damaged one.
          nullable: true
          type: string
          maxLength: 128
        entries:
          nullable: true
          type: integer
          minimum: 0
          maximum: 1000000000000
        detections:
          nullable: true
          type: integer
          minimum: 0
          maximum: 1000000000000
        dropped:
          nullable: true
          type: integer
          minimum: 0
          maximum: 1000000000000
        observed:
          nullable: true
          type: integer
          minimum: 0
          maximum: 1000000000000
        local_bans:
          nullable: true
          type: integer
          minimum: 0
          maximum: 1000000000000
        unsent_reports:
          nullable: true
          type: integer
          minimum: 0
          maximum: 1000000000000
        logs:
          maxItems: 50
          type: array
          items:
            type: object
            properties:
              name:
                nullable: true
                type: string
                maxLength: 200
              parsed:
                nullable: true
                type: integer
                minimum: 0
                maximum: 1000000000000
              unparsed:
                nullable: true
                type: integer
                minimum: 0
                maximum: 1000000000000
              problem:
                nullable: true
                type: string
                maxLength: 300
        problems:
          maxItems: 10
          type: array
          items:
            type: string
            maxLength: 300
    HeartbeatReply:
      type: object
      properties:
        mode:
          type: string
          enum:
            - enforce
            - observe
          description: In `observe`, a host counts the packets that it would drop, and drops none.
        heartbeat_seconds:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: When to send the next one.
        allowlist_etag:
          type: string
          description: The `etag` that `GET /api/v1/hosts/allowlist` gives now.
      required:
        - mode
        - heartbeat_seconds
        - allowlist_etag
      additionalProperties: false
    HostAllowlist:
      type: object
      properties:
        etag:
          type: string
        entries:
          type: array
          items:
            type: string
          description: With no overlaps, in numeric order.
      required:
        - etag
        - entries
      additionalProperties: false
    Host:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        name:
          type: string
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        last_seen_at:
          nullable: true
          description: Its last heartbeat.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        address:
          nullable: true
          description: Where that came from.
          type: string
        version:
          nullable: true
          description: The agent's.
          type: string
        mode:
          type: string
          enum:
            - enforce
            - observe
          description: In `observe`, a host counts the packets that it would drop, and drops none.
        applied_mode:
          nullable: true
          description: The mode in force, as the host last said.
          type: string
          enum:
            - enforce
            - observe
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        policy:
          type: string
          description: The policy's name.
        reporter_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        consumer_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        firewall:
          nullable: true
          example: nftables
          type: string
        in_sync:
          type: boolean
          description: Whether a recent heartbeat showed the current list in its kernel.
        entries:
          nullable: true
          description: In its kernel.
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        local_bans:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        unsent_reports:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        logs:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              parsed:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              unparsed:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              problem:
                nullable: true
                type: string
            required:
              - name
              - parsed
              - unparsed
              - problem
            additionalProperties: false
          description: The lines are counted since the agent started.
        problems:
          type: array
          items:
            type: string
        attention:
          type: array
          items:
            type: string
            enum:
              - silent
              - blind
              - behind
        last_day:
          type: object
          properties:
            detections:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            dropped:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: Packets.
            observed:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: Packets that it would have dropped, had it not only observed.
          required:
            - detections
            - dropped
            - observed
          additionalProperties: false
          description: This hour and the 23 before it.
      required:
        - id
        - name
        - created_at
        - last_seen_at
        - address
        - version
        - mode
        - applied_mode
        - policy_id
        - policy
        - reporter_id
        - consumer_id
        - firewall
        - in_sync
        - entries
        - local_bans
        - unsent_reports
        - logs
        - problems
        - attention
        - last_day
      additionalProperties: false
    HostCounts:
      type: object
      properties:
        items:
          type: array
          items:
            type: object
            properties:
              hour:
                type: string
                format: date-time
                example: 2026-04-29T10:00:00.000Z
              detections:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              dropped:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Packets.
              observed:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Packets that it would have dropped, had it not only observed.
            required:
              - hour
              - detections
              - dropped
              - observed
            additionalProperties: false
          description: One for each hour, with no gaps. The last is the present one.
      required:
        - items
      additionalProperties: false
    HostPatch:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 255
          description: Its reporter and its consumer are renamed with it.
        mode:
          type: string
          enum:
            - enforce
            - observe
          description: In `observe`, a host counts the packets that it would drop, and drops none.
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
      additionalProperties: false
    Job:
      type: object
      properties:
        name:
          type: string
          example: expire-entries
        description:
          type: string
        configured:
          type: boolean
          description: False while it lacks a setting, and so answers 412.
        running:
          type: boolean
        failing:
          type: boolean
          description: Whether it is configured, and its last finished run failed.
        last_error:
          nullable: true
          description: Why, while it is failing.
          type: string
        last_run:
          nullable: true
          allOf:
            - $ref: "#/components/schemas/JobRun"
        last_success_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - name
        - description
        - configured
        - running
        - failing
        - last_error
        - last_run
        - last_success_at
      additionalProperties: false
    JobRun:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        job:
          type: string
          example: expire-entries
        triggered_by:
          type: string
          description: "`schedule`, or the name of a user or token."
        status:
          type: string
          enum:
            - running
            - succeeded
            - failed
        started_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        finished_at:
          nullable: true
          description: Null while it runs, and if a crash ended it.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        result:
          nullable: true
          description: What it did, if it succeeded.
          type: object
          additionalProperties:
            type: number
        error:
          nullable: true
          type: string
      required:
        - id
        - job
        - triggered_by
        - status
        - started_at
        - finished_at
        - result
        - error
      additionalProperties: false
    Stats:
      type: object
      properties:
        generated_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        reports:
          $ref: "#/components/schemas/ReportStats"
        subjects:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reporters:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        consumers:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        hosts:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        blocks:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Those in force.
        allowlist_entries:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Those in force.
        lists:
          type: array
          items:
            type: object
            properties:
              id:
                type: integer
                minimum: 1
                maximum: 2147483647
                description: The policy's.
              name:
                type: string
              entries:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              omitted:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: What `max_entries` left out.
              consumers:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
            required:
              - id
              - name
              - entries
              - omitted
              - consumers
            additionalProperties: false
        top_offenders:
          type: array
          items:
            $ref: "#/components/schemas/IpSummary"
          description: The ten highest scores.
        countries:
          type: array
          items:
            type: object
            properties:
              country:
                type: string
                example: NL
              entries:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
            required:
              - country
              - entries
            additionalProperties: false
          description: The ten with the most entries in the largest list.
        attention:
          type: object
          properties:
            quiet_reporters:
              type: array
              items:
                $ref: "#/components/schemas/Reporter"
            quiet_consumers:
              type: array
              items:
                $ref: "#/components/schemas/Consumer"
            silent_hosts:
              type: array
              items:
                $ref: "#/components/schemas/Host"
            blind_hosts:
              type: array
              items:
                $ref: "#/components/schemas/Host"
            behind_hosts:
              type: array
              items:
                $ref: "#/components/schemas/Host"
            failing_feeds:
              type: array
              items:
                type: object
                properties:
                  id:
                    type: integer
                    minimum: 1
                    maximum: 2147483647
                  name:
                    type: string
                  last_error:
                    nullable: true
                    type: string
                  last_success_at:
                    nullable: true
                    type: string
                    format: date-time
                    example: 2026-04-29T10:00:00.000Z
                required:
                  - id
                  - name
                  - last_error
                  - last_success_at
                additionalProperties: false
            failing_jobs:
              type: array
              items:
                $ref: "#/components/schemas/Job"
            limited_reporters:
              type: array
              items:
                $ref: "#/components/schemas/Reporter"
              description: Those with a `limit_reached`.
            wide_lists:
              type: array
              items:
                type: object
                properties:
                  id:
                    type: integer
                    minimum: 1
                    maximum: 2147483647
                    description: The policy's.
                  name:
                    type: string
                  family:
                    type: integer
                    minimum: -9007199254740991
                    maximum: 9007199254740991
                    description: 4 or 6.
                  share:
                    type: number
                    description: Of the family's addresses, from 0 to 1.
                required:
                  - id
                  - name
                  - family
                  - share
                additionalProperties: false
              description: The lists that cover as much as four /8s, or four /16s of IPv6.
            future_times:
              type: array
              items:
                type: string
                format: date-time
                example: 2026-04-29T10:00:00.000Z
              description: The latest stored time, if it lies over an hour ahead of the clock.
          required:
            - quiet_reporters
            - quiet_consumers
            - silent_hosts
            - blind_hosts
            - behind_hosts
            - failing_feeds
            - failing_jobs
            - limited_reporters
            - wide_lists
            - future_times
          additionalProperties: false
      required:
        - generated_at
        - reports
        - subjects
        - reporters
        - consumers
        - hosts
        - blocks
        - allowlist_entries
        - lists
        - top_offenders
        - countries
        - attention
      additionalProperties: false
    ReportStats:
      type: object
      properties:
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        events:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The sum of the reports' counts.
        step:
          type: string
          enum:
            - hour
            - day
        times:
          type: array
          items:
            type: string
            format: date-time
            example: 2026-04-29T10:00:00.000Z
          description: The start of each step. The last step is the present one.
        series:
          type: array
          items:
            type: object
            properties:
              category:
                nullable: true
                description: Null for all those that have been deleted.
                type: string
              total:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              events:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: The sum of the reports' counts.
              counts:
                type: array
                items:
                  type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                description: The reports in each step of `times`.
            required:
              - category
              - total
              - events
              - counts
            additionalProperties: false
      required:
        - total
        - events
        - step
        - times
        - series
      additionalProperties: false
    IpSummary:
      type: object
      properties:
        ip:
          type: string
          description: "The subject: an address or a network."
        status:
          type: string
          enum:
            - listed
            - allowlisted
            - protected
            - unlisted
          description: "`listed` by at least one policy, or else wholly `allowlisted`, wholly `protected`, or none of these."
        blocked:
          type: boolean
          description: Whether it has a manual block of its own, which an unban would remove.
        country:
          nullable: true
          description: ISO 3166 code.
          type: string
        score:
          type: number
          description: The highest category score, now.
        categories:
          type: array
          items:
            type: string
        reputation:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reviewed:
          type: boolean
        last_report_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - ip
        - status
        - blocked
        - country
        - score
        - categories
        - reputation
        - reviewed
        - last_report_at
      additionalProperties: false
    IpDetail:
      type: object
      properties:
        ip:
          type: string
        normalized_from:
          description: "`ip` as it was given, if normalising changed it."
          type: string
        subject:
          type: string
          description: "What its reports count against: for an IPv6 address, its network."
        status:
          type: string
          enum:
            - listed
            - allowlisted
            - protected
            - unlisted
          description: "`listed` by at least one policy, or else wholly `allowlisted`, wholly `protected`, or none of these."
        blocked:
          type: boolean
          description: Whether it has a manual block of its own, which an unban would remove.
        country:
          nullable: true
          description: ISO 3166 code.
          type: string
        score:
          type: number
          description: The highest category score, now.
        categories:
          type: array
          items:
            type: string
        reputation:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reviewed:
          type: boolean
        last_report_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        reviewed_reputation:
          nullable: true
          description: What a person set or confirmed, as far as it has recovered. No report lowers it, and only it can list.
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        scores:
          type: array
          items:
            type: object
            properties:
              category:
                type: string
              score:
                type: number
              half_life_seconds:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              reporters:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              last_report_at:
                type: string
                format: date-time
                example: 2026-04-29T10:00:00.000Z
              history:
                type: array
                items:
                  type: object
                  properties:
                    at:
                      type: string
                      format: date-time
                      example: 2026-04-29T10:00:00.000Z
                    score:
                      type: number
                  required:
                    - at
                    - score
                  additionalProperties: false
                description: The score just after each burst of reports, and now. In between, it decays.
            required:
              - category
              - score
              - half_life_seconds
              - reporters
              - last_report_at
              - history
            additionalProperties: false
        reporters:
          type: array
          items:
            type: object
            properties:
              reporter_id:
                type: integer
                minimum: 1
                maximum: 2147483647
              reporter:
                nullable: true
                type: string
              reports:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              events:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: The sum of their counts.
              counted:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: How many of the reports still count.
              last_report_at:
                type: string
                format: date-time
                example: 2026-04-29T10:00:00.000Z
            required:
              - reporter_id
              - reporter
              - reports
              - events
              - counted
              - last_report_at
            additionalProperties: false
          description: The 100 that reported the most.
        asn:
          nullable: true
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        as_org:
          nullable: true
          description: The network's owner.
          type: string
        policies:
          type: array
          items:
            $ref: "#/components/schemas/Verdict"
        blocks:
          type: array
          items:
            $ref: "#/components/schemas/Entry"
          description: The manual blocks in force around it, the smallest first.
        allowlist:
          type: array
          items:
            $ref: "#/components/schemas/Entry"
          description: The allowlist entries in force around it, the smallest first.
        protected:
          type: array
          items:
            $ref: "#/components/schemas/ProtectedAddress"
          description: The protected addresses around it, the smallest first. There are none while protection is off.
        reports:
          type: array
          items:
            $ref: "#/components/schemas/Report"
          description: The latest 20.
      required:
        - ip
        - subject
        - status
        - blocked
        - country
        - score
        - categories
        - reputation
        - reviewed
        - last_report_at
        - reviewed_reputation
        - scores
        - reporters
        - asn
        - as_org
        - policies
        - blocks
        - allowlist
        - protected
        - reports
      additionalProperties: false
    Verdict:
      type: object
      properties:
        policy_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        policy:
          type: string
        listed:
          type: boolean
        rule:
          nullable: true
          description: What lists it longest, or would but for the exemption.
          type: string
          enum:
            - score
            - reputation
            - manual_block
            - feed
            - script
        via:
          nullable: true
          description: The address or network that the rule applies to.
          type: string
        category:
          nullable: true
          description: "With the rule `score`: the category that lists it longest."
          type: string
        block:
          nullable: true
          description: With the rule `manual_block`.
          type: object
          properties:
            id:
              type: integer
              minimum: 1
              maximum: 2147483647
            cidr:
              type: string
              description: A single address has no suffix.
              example: 198.51.100.0/24
            reason:
              type: string
            created_at:
              type: string
              format: date-time
              example: 2026-04-29T10:00:00.000Z
            expires_at:
              nullable: true
              type: string
              format: date-time
              example: 2026-04-29T10:00:00.000Z
          required:
            - id
            - cidr
            - reason
            - created_at
            - expires_at
          additionalProperties: false
        feed:
          nullable: true
          description: With the rule `feed`.
          type: object
          properties:
            id:
              type: integer
              minimum: 1
              maximum: 2147483647
            name:
              type: string
          required:
            - id
            - name
          additionalProperties: false
        expires_at:
          nullable: true
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        exemption:
          nullable: true
          description: What keeps it off the list, whatever the rules say.
          type: string
          enum:
            - allowlist
            - special_use
            - max_entries
        allowed_by:
          nullable: true
          description: With the exemption `allowlist`.
          type: object
          properties:
            kind:
              type: string
              enum:
                - entry
                - feed
            id:
              type: integer
              minimum: 1
              maximum: 2147483647
            cidr:
              type: string
            name:
              type: string
              description: The entry's reason, or the feed's name.
            expires_at:
              nullable: true
              type: string
              format: date-time
              example: 2026-04-29T10:00:00.000Z
          required:
            - kind
            - id
            - cidr
            - name
            - expires_at
          additionalProperties: false
        protected_by:
          description: "Where protection keeps it off the list: the smallest protected address around it."
          type: object
          properties:
            id:
              type: integer
              minimum: 1
              maximum: 2147483647
            cidr:
              type: string
              description: A single address has no suffix.
              example: 198.51.100.7
            kind:
              type: string
              enum:
                - host
                - operator
                - proxy
            reason:
              type: string
              example: an address of the host "web-1"
            host_id:
              nullable: true
              type: integer
              minimum: 1
              maximum: 2147483647
            user_id:
              nullable: true
              type: integer
              minimum: 1
              maximum: 2147483647
            created_at:
              type: string
              format: date-time
              example: 2026-04-29T10:00:00.000Z
            expires_at:
              nullable: true
              description: When it ends, unless the address is seen again.
              type: string
              format: date-time
              example: 2026-04-29T10:00:00.000Z
            removed_at:
              nullable: true
              description: Set if an operator has taken the protection away.
              type: string
              format: date-time
              example: 2026-04-29T10:00:00.000Z
          required:
            - id
            - cidr
            - kind
            - reason
            - host_id
            - user_id
            - created_at
            - expires_at
            - removed_at
          additionalProperties: false
        thresholds:
          type: object
          additionalProperties:
            nullable: true
            type: number
          description: The policy's threshold for each category in which it has a score; null if left out.
        min_reporters:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        max_listing_seconds:
          description: The policy's, where nothing else keeps the subject from being listed.
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        script:
          description: "Under a `script_threshold`: that, and the subject's stored script score, if it has one."
          type: object
          properties:
            threshold:
              type: number
            score:
              nullable: true
              type: number
          required:
            - threshold
            - score
          additionalProperties: false
      required:
        - policy_id
        - policy
        - listed
        - rule
        - via
        - category
        - block
        - feed
        - expires_at
        - exemption
        - allowed_by
        - thresholds
        - min_reporters
      additionalProperties: false
    Report:
      type: object
      properties:
        id:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        ip:
          type: string
          description: Exactly as reported.
        category:
          nullable: true
          description: Null once it is deleted.
          type: string
        reporter_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        reporter:
          nullable: true
          description: Null once it is deleted.
          type: string
        count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        trust:
          type: number
          description: The reporter's trust at the time.
        metadata:
          nullable: true
          type: object
          additionalProperties: {}
        received_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        status:
          type: string
          enum:
            - counted
            - observed
            - cleared
            - retracted
          description: "`observed` had no trust, and `cleared` came before an unban."
      required:
        - id
        - ip
        - category
        - reporter_id
        - reporter
        - count
        - trust
        - metadata
        - received_at
        - status
      additionalProperties: false
    Review:
      type: object
      properties:
        reviewed:
          type: boolean
      required:
        - reviewed
      additionalProperties: false
    CompatCredential:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        scheme:
          type: string
          enum:
            - api_key
            - hawk
        name:
          type: string
        reporter_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        reporter:
          type: string
        read_only:
          type: boolean
          description: Whether it may only look things up.
        usable:
          type: boolean
          description: False for a Hawk secret that was stored under another ENCRYPTION_KEY.
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - id
        - scheme
        - name
        - reporter_id
        - reporter
        - read_only
        - usable
        - created_at
      additionalProperties: false
    NewCompatCredential:
      type: object
      properties:
        scheme:
          type: string
          enum:
            - api_key
            - hawk
        name:
          type: string
          minLength: 1
          maxLength: 255
          description: With Hawk, the id that clients send. With an API key, a label.
        reporter_id:
          type: integer
          minimum: 1
          maximum: 2147483647
          description: Whose reports its violations are.
        read_only:
          default: false
          type: boolean
          description: Whether it may only look things up.
        secret:
          description: One that clients have already; else it is generated.
          type: string
          minLength: 1
          maxLength: 1024
      required:
        - scheme
        - name
        - reporter_id
      additionalProperties: false
    CreatedCompatCredential:
      type: object
      properties:
        id:
          type: integer
          minimum: 1
          maximum: 2147483647
        scheme:
          type: string
          enum:
            - api_key
            - hawk
        name:
          type: string
        reporter_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        reporter:
          type: string
        read_only:
          type: boolean
          description: Whether it may only look things up.
        usable:
          type: boolean
          description: False for a Hawk secret that was stored under another ENCRYPTION_KEY.
        created_at:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        secret:
          type: string
          description: Shown only this once.
      required:
        - id
        - scheme
        - name
        - reporter_id
        - reporter
        - read_only
        - usable
        - created_at
        - secret
      additionalProperties: false
    CompatCredentialPatch:
      type: object
      properties:
        reporter_id:
          type: integer
          minimum: 1
          maximum: 2147483647
        read_only:
          type: boolean
          description: Whether it may only look things up.
      additionalProperties: false
    IprepdReputation:
      type: object
      properties:
        object:
          type: string
          description: For IPv6, the first address of the network that shares the reputation.
        type:
          type: string
          enum:
            - ip
            - email
        reputation:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        reviewed:
          type: boolean
        lastupdated:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        decayafter:
          description: Only while recovery is suppressed.
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
      required:
        - object
        - type
        - reputation
        - reviewed
        - lastupdated
      additionalProperties: false
    NewIprepdReputation:
      type: object
      properties:
        reputation:
          type: integer
          minimum: 0
          maximum: 100
        reviewed:
          default: false
          type: boolean
        decayafter:
          description: Recovery does not start before this. A past time, such as Go's zero time, means none.
          type: string
          format: date-time
          pattern: ^(?:(?:\d\d[2468][048]|\d\d[13579][26]|\d\d0[48]|[02468][048]00|[13579][26]00)-02-29|\d{4}-(?:(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])|(?:0[469]|11)-(?:0[1-9]|[12]\d|30)|(?:02)-(?:0[1-9]|1\d|2[0-8])))T(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]):[0-5]\d)))$
      required:
        - reputation
    IprepdViolationKind:
      type: object
      properties:
        name:
          type: string
        penalty:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        decreaselimit:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - name
        - penalty
        - decreaselimit
      additionalProperties: false
    IprepdViolation:
      type: object
      properties:
        violation:
          type: string
          minLength: 1
          description: A category's slug. An unknown one is logged and ignored.
        suppress_recovery:
          description: Seconds before recovery may start. It never shortens an earlier suppression.
          type: integer
          minimum: -9007199254740991
          maximum: 1209600
      required:
        - violation
    CompatVersion:
      type: object
      properties:
        source:
          type: string
        version:
          type: string
        commit:
          type: string
        build:
          type: string
      required:
        - source
        - version
        - commit
        - build
      additionalProperties: false
    TigerbloodException:
      type: object
      properties:
        IP:
          type: string
        Creator:
          type: string
          description: An allowlist entry's reason, or `feed:` and a feed's name.
        Modified:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        Expires:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
          description: In the year 1 if it never does.
      required:
        - IP
        - Creator
        - Modified
        - Expires
      additionalProperties: false
    TigerbloodReputation:
      type: object
      properties:
        IP:
          type: string
          description: The address or network whose reputation this is.
        Reputation:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        Reviewed:
          type: boolean
      required:
        - IP
        - Reputation
        - Reviewed
      additionalProperties: false
    NewTigerbloodReputation:
      type: object
      properties:
        reputation:
          type: integer
          minimum: 0
          maximum: 100
        reviewed:
          default: false
          type: boolean
      required:
        - reputation
    TigerbloodPenalties:
      type: object
      additionalProperties:
        type: integer
        minimum: -9007199254740991
        maximum: 9007199254740991
    TigerbloodBatch:
      minItems: 1
      type: array
      items:
        type: object
        properties:
          ip:
            default: ""
            type: string
          violation:
            default: ""
            type: string
    TigerbloodEntryError:
      type: object
      properties:
        Errno:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        EntryIndex:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        Entry:
          type: object
          properties:
            IP:
              type: string
            Violation:
              type: string
          required:
            - IP
            - Violation
          additionalProperties: false
        Msg:
          type: string
      required:
        - Errno
        - EntryIndex
        - Entry
        - Msg
      additionalProperties: false
    TigerbloodViolation:
      type: object
      properties:
        violation:
          default: ""
          type: string
    BouncerDecision:
      type: object
      properties:
        id:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Always the same for a value.
        duration:
          type: string
          example: 3h59m58s
        origin:
          type: string
        scenario:
          type: string
        scope:
          type: string
          enum:
            - Ip
            - Range
        type:
          type: string
          enum:
            - ban
        value:
          type: string
      required:
        - id
        - duration
        - origin
        - scenario
        - scope
        - type
        - value
      additionalProperties: false
    LogProcessorSession:
      type: object
      properties:
        code:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        expire:
          type: string
          format: date-time
          example: 2026-04-29T10:00:00.000Z
        token:
          type: string
          description: The session. It is not a JWT.
      required:
        - code
        - expire
        - token
      additionalProperties: false
