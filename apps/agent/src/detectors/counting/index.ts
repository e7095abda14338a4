export { Detector, type Detection } from './detector.js';
export { DEFAULT_OPTIONS, type DetectorOptions } from './options.js';
