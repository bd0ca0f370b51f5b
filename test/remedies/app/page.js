import { quote } from './checkout';

export const page = () => quote('tea');
