export * from '@syringe/jest-environment/node';
export { default } from '@syringe/jest-environment/node';
