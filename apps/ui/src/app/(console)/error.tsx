'use client';

export { Failure as default } from '@/components/page-error';
