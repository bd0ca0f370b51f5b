export * from '@syringe/jest-environment/jsdom';
export { default } from '@syringe/jest-environment/jsdom';
