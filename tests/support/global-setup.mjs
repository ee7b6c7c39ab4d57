import { Mongod, startReplicaSet } from '../../scripts/mongod';

export default async function setup({ provide }) {
  const standalone = await Mongod.start('--setParameter', 'enableTestCommands=1');
  const replicaSet = await startReplicaSet(1, '--setParameter', 'enableTestCommands=1');
  provide('standalone', standalone.url);
  provide('replicaSet', replicaSet.url);
  return () => Promise.all([standalone.stop(), replicaSet.stop()]);
}
