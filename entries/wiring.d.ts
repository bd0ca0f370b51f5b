export * from '@syringe/wiring';
