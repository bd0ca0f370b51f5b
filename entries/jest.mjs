export * from '@syringe/jest-environment/node';
export { TestEnvironment as default } from '@syringe/jest-environment/node';
