export * from '@syringe/jest-environment/jsdom';
export { TestEnvironment as default } from '@syringe/jest-environment/jsdom';
