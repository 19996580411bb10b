// What a browser tells of the device.
const {
  hardwareConcurrency,
  deviceMemory,
  userAgent = '',
  maxTouchPoints = 0,
}: Partial<Navigator> & { deviceMemory?: number } = globalThis.navigator ?? {};

export const cores: number = hardwareConcurrency || 2;

/** An iPad calls itself a Mac. */
const isHandheld = /Mobi|Android/.test(userAgent) || (userAgent.includes('Mac') && maxTouchPoints > 1);

/** Bytes. Only Chromium tells, in gigabytes and on a secure page. Elsewhere, a modest device of the kind is assumed. */
export const memory: number = (deviceMemory || (isHandheld ? 2 : 8)) * 1024 * 1024 * 1024;
