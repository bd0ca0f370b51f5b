export * from '@syringe/jest-environment/preset';
