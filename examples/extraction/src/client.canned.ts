import type * as Client from './client';

/** A client that needs no service. */
export const extract: typeof Client.extract = async () => 'Canned text. It never changes.';
