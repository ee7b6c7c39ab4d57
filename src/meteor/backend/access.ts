import { Access } from '../../live/access';
import { log } from './log';

/** The app's rules for its clients. */
export const access = new Access(log);
