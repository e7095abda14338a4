import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { Controller, Get, Header } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>IRDB API</title>
    <link rel="icon" href="data:," />
    <script type="module" src="/api/docs/rapidoc.js"></script>
  </head>
  <body>
    <rapi-doc spec-url="/api/v1/openapi.yaml" render-style="focused" schema-style="table" show-header="false"
      load-fonts="false" allow-spec-url-load="false" allow-spec-file-load="false" allow-server-selection="false"
      show-method-in-nav-bar="as-colored-text"></rapi-doc>
  </body>
</html>
`;

const PAGE_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";

@ApiTags('Operations')
@Controller('api')
export class DocsController {
  /** Set once the application exists. It runs at the first request, to keep starts short. */
  render: () => string = () => '';
  private yaml: string | undefined;

  @Get('v1/openapi.yaml')
  @Header('content-type', 'application/yaml; charset=utf-8')
  @Endpoint({ access: 'anyone', summary: 'This document', returnsText: 'application/yaml' })
  getOpenApi(): string {
    return (this.yaml ??= this.render());
  }

  @Get('docs')
  @Header('content-type', 'text/html; charset=utf-8')
  @Header('content-security-policy', PAGE_POLICY)
  @Endpoint({ access: 'anyone', summary: 'This document, as a page', returnsText: 'text/html' })
  getDocs(): string {
    return PAGE;
  }

  @Get('docs/rapidoc.js')
  @Header('content-type', 'text/javascript; charset=utf-8')
  @Header('cache-control', 'public, max-age=86400')
  @Endpoint({ access: 'anyone', summary: "The page's script" })
  @ApiExcludeEndpoint()
  getDocsScript(): Promise<Buffer> {
    return readFile(createRequire(import.meta.url).resolve('rapidoc'));
  }
}
