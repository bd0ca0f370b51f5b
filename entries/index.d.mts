export * from '@syringe/runtime';
export * from '@syringe/testbed';
