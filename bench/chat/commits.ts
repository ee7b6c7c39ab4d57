import { createEngine } from '../../src/create-engine';
import { Manifest } from '../../src/index/commit/manifest';
import { MongoStore } from '../../src/store/mongo-store';
import { type Cost, costOf, meanCost } from './cost';
import { messagesOf, specOf } from './messages';
import type { Setting } from './setting';

const WARM_UP_COMMITS = 100;
/** Enough for a few flushes of the log. */
const TIMED_COMMITS = 400;

export interface Committing {
  commit: Cost;
  /** Another server's look for changes, after a commit and when there was none. */
  lookAfterCommit: Cost;
  idleLook: Cost;
}

/** Adds single messages under a type of their own, since the attachment owns that of the others. */
export async function commit({ db, size, engineOptions }: Setting): Promise<Committing> {
  const engine = await createEngine(engineOptions);
  const onlooker = await Manifest.open(new MongoStore(db, 'spomet'));
  const rounds: Committing[] = [];
  for (const message of messagesOf({ ...size, messages: WARM_UP_COMMITS + TIMED_COMMITS })) {
    rounds.push({
      commit: await costOf(() => engine.add({ ...specOf(message), type: 'drafts' })),
      lookAfterCommit: await costOf(() => onlooker.refresh()),
      idleLook: await costOf(() => onlooker.refresh()),
    });
  }
  await engine.close();
  const meanOf = (kind: keyof Committing): Cost =>
    meanCost(rounds.slice(WARM_UP_COMMITS).map((round) => round[kind]));
  return {
    commit: meanOf('commit'),
    lookAfterCommit: meanOf('lookAfterCommit'),
    idleLook: meanOf('idleLook'),
  };
}
