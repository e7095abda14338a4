import { Controller, Get, Header } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { AgentFiles } from './agent-files.js';

const TEXT = 'text/plain; charset=utf-8';

/** No reply may be cached, or an upgrade could pair an old script with a new agent. */
@ApiTags('Hosts')
@Controller('api/v1/hosts')
export class AgentDownloadController {
  constructor(private readonly files: AgentFiles) {}

  @Get('install.sh')
  @Header('content-type', TEXT)
  @Header('cache-control', 'no-store')
  @Endpoint({
    access: 'anyone',
    summary: 'The script that installs the agent',
    description: "It is the same for every caller, and holds the agent's checksum and no secret.",
    returnsText: 'text/plain',
  })
  async getInstallScript(): Promise<string> {
    return (await this.files.read()).script;
  }

  @Get('irdb-agent')
  @Header('content-type', 'text/javascript; charset=utf-8')
  @Header('cache-control', 'no-store')
  @Endpoint({ access: 'anyone', summary: 'The agent, for Node 18 or later', returnsText: 'text/javascript' })
  async getAgent(): Promise<Buffer> {
    return (await this.files.read()).agent;
  }

  @Get('irdb-agent.sha256')
  @Header('content-type', TEXT)
  @Header('cache-control', 'no-store')
  @Endpoint({
    access: 'anyone',
    summary: "The agent's checksum, for `sha256sum -c`",
    returnsText: 'text/plain',
  })
  async getAgentChecksum(): Promise<string> {
    return `${(await this.files.read()).checksum}  irdb-agent\n`;
  }
}
