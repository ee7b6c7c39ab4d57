import { addMany, attach } from './building';
import { commit } from './commits';
import { search } from './members';
import { oplog } from './oplog';
import { steady } from './steady';

export const PHASES = { attach, addMany, search, commit, oplog, steady };

export type Phase = keyof typeof PHASES;
export type Outcome<P extends Phase> = Awaited<ReturnType<(typeof PHASES)[P]>>;
