import { existsSync, mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { installMongod, majorOf, type Release, SOURCES_WITH_MONGOS } from './install-mongod';
import { onPath } from './processes';

/** The newest first. The last is the oldest that Spomet supports. */
const RELEASES: Release[] = [
  { major: '8', version: '8.0.23' },
  { major: '7', version: '7.0.34' },
  { major: '6', version: '6.0.16' },
];

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'spomet');
/** An install takes a while to fail, so it is not tried on every run. */
const RETRY_MILLIS = 24 * 60 * 60 * 1000;

const folderOf = ({ major }: Release): string => join(CACHE, `mongod-${major}`);
/** An empty file, whose date says when the install last failed. */
const failureOf = (folder: string): string => `${folder}-failed`;

/** The folder `mongod` may hold any version. */
function cached(release: Release): string | undefined {
  return [folderOf(release), join(CACHE, 'mongod')]
    .map((folder) => join(folder, 'mongod'))
    .find((file) => majorOf(file) === release.major);
}

function hasFailedLately(folder: string): boolean {
  const failedAt = statSync(failureOf(folder), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - failedAt < RETRY_MILLIS;
}

const install: typeof installMongod = async (release, folder, sources) => {
  console.log(`Installing MongoDB ${release.major} into ${folder} ...`);
  mkdirSync(CACHE, { recursive: true });
  try {
    await installMongod(release, folder, sources);
  } catch (error) {
    console.log((error as Error).message);
    writeFileSync(failureOf(folder), '');
  }
};

async function installed(release: Release): Promise<string | undefined> {
  await install(release, folderOf(release));
  return cached(release);
}

/** The first of these that can be had. A later one in the cache stands in until it is time to try again. */
async function firstOf(releases: Release[]): Promise<string> {
  const mayInstall = (release: Release): boolean =>
    !hasFailedLately(folderOf(release)) || !releases.some(cached);
  for (const release of releases) {
    const found = cached(release) ?? (mayInstall(release) && (await installed(release)));
    if (found) return found;
  }
  const wanted = releases.map(({ major }) => major).join(' or ');
  throw new Error(`No mongod could be had. Install MongoDB ${wanted}, and put mongod on PATH.`);
}

/**
 * The mongod on PATH, or else the newest that can be had. If `SPOMET_MONGODB` names a major version,
 * no other will do.
 */
export async function findMongod(): Promise<string> {
  const asked = process.env.SPOMET_MONGODB;
  const own = onPath('mongod');
  const ownMajor = own && majorOf(own);
  if (own && ownMajor && (!asked || asked === ownMajor)) return own;
  const releases = RELEASES.filter(({ major }) => !asked || asked === major);
  if (releases.length > 0) return firstOf(releases);
  const known = RELEASES.map(({ major }) => major).join(', ');
  throw new Error(`SPOMET_MONGODB must be one of ${known}; got "${asked}".`);
}

function mongosBeside(mongod: string): string | undefined {
  return existsSync(mongod) ? join(dirname(realpathSync(mongod)), 'mongos') : undefined;
}

/** A mongos of the same major version as {@link findMongod} gives, if one can be had. */
export async function findMongos(): Promise<string | undefined> {
  const mongod = await findMongod();
  const major = majorOf(mongod);
  const folder = join(CACHE, `mongos-${major}`);
  const found = (): string | undefined =>
    [mongosBeside(mongod), onPath('mongos'), mongosBeside(join(folder, 'mongod'))].find(
      (file) => file && majorOf(file) === major,
    );
  const release = RELEASES.find((each) => each.major === major);
  if (release && !found() && !hasFailedLately(folder))
    await install(release, folder, SOURCES_WITH_MONGOS);
  return found();
}
