// @inject
import { current } from './slot';

export const pinned = () => current;
