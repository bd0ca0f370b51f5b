export * from './cart';
export * from './checkout';
export * from './track';
