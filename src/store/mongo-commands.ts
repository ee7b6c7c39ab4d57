import type { Db, Document } from 'mongodb';
import { ClientShare } from './client-share';
import { driverOptions } from './driver-options';
import { Lane, type Patience } from './lane';

const DUPLICATE_KEY = 11000;

/** MongoDB gets this share of an attempt's time, so that it answers before the caller gives up. */
const SERVER_SHARE = 0.9;

const isStandalone = (hello: Document): boolean =>
  !hello.setName && !hello.isreplicaset && hello.msg !== 'isdbgrid';

/** A bare command reports a failed statement in its answer. A row that exists is no failure here. */
function checkStatements(answer: Document): Document {
  const statements: { code: number; errmsg: string }[] = answer.writeErrors ?? [];
  const failed = statements.find(({ code }) => code !== DUPLICATE_KEY);
  if (failed) throw Object.assign(new Error(failed.errmsg), { code: failed.code });
  return answer;
}

/**
 * Sends bare commands. They take a third less time than the driver's cursors, inherit no concern
 * from the app's client, and are the same in drivers 4.17 to 7.
 */
export class MongoCommands {
  private readonly db: Db;
  private readonly options: object;
  private readonly majorityMillis: number;
  private readonly reads: Lane;
  private readonly durableWrites: Lane;
  private readonly quickWrites: Lane;
  private isStandalone: boolean | undefined;

  constructor(db: Db, patience: Patience) {
    this.db = db;
    this.options = { ...driverOptions(db), promoteBuffers: true };
    this.majorityMillis = patience.majority;
    const share = ClientShare.of(db);
    this.reads = new Lane(share.reads, patience);
    this.durableWrites = new Lane(share.durableWrites, patience);
    this.quickWrites = new Lane(share.quickWrites, patience);
  }

  /** No cursor is kept, so the rows must fit one batch. */
  async find(command: Document): Promise<Document[]> {
    const whole = { ...command, singleBatch: true, readConcern: { level: 'local' } };
    const { cursor } = await this.reads.run((millis) => this.send(whole, millis));
    return cursor.firstBatch;
  }

  /** Sends a command that only reads. */
  read(command: Document): Promise<Document> {
    return this.reads.run((millis) => this.send(command, millis));
  }

  /**
   * Resolves once the write, and all that it saw, is journalled on a majority. That holds for a
   * write that changes nothing too. Without `j`, a standalone mongod would answer before.
   */
  async writeDurably(command: Document): Promise<Document> {
    this.isStandalone ??= isStandalone(await this.read({ hello: 1 }));
    // Asked for a majority, a standalone MongoDB 8 answers before its journal has the write.
    const w = this.isStandalone ? 1 : 'majority';
    const writeConcern = { w, j: true, wtimeout: this.majorityMillis };
    const answer = await this.write(this.durableWrites, { ...command, writeConcern });
    // A standalone tells no time, so one that does has joined a replica set since.
    if (answer.operationTime) this.isStandalone = false;
    return answer;
  }

  /** Resolves once the primary has the write, which a failover may still undo. */
  writeQuickly(command: Document): Promise<Document> {
    return this.write(this.quickWrites, { ...command, writeConcern: { w: 1 } });
  }

  private write(lane: Lane, command: Document): Promise<Document> {
    return lane.run(async (millis) => {
      const maxTimeMS = Math.round(millis * SERVER_SHARE);
      return checkStatements(await this.send({ ...command, maxTimeMS }, millis));
    });
  }

  /** With `socketTimeoutMS`, the driver closes a connection that has gone silent. */
  private send(command: Document, socketTimeoutMS: number): Promise<Document> {
    return this.db.command(command, { ...this.options, socketTimeoutMS } as object);
  }
}
