import { Controller, Get, Header } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { prometheusContentType } from 'prom-client';
import { Endpoint } from '../../platform/http/endpoint.js';
import { Metrics } from './metrics.js';

@ApiTags('Operations')
@Controller('metrics')
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get()
  @Header('content-type', prometheusContentType)
  @Endpoint({ access: 'viewer', summary: 'Prometheus metrics', returnsText: 'text/plain' })
  getMetrics(): Promise<string> {
    return this.metrics.scrape();
  }
}
