/**
 * The options that Spomet relies on, whatever the app's client says. `parent` is the `Db` or the
 * `Collection` that would pass its own on.
 */
export function driverOptions(parent: object): object {
  const { timeoutMS } = parent as { timeoutMS?: number };
  return {
    readPreference: 'primary',
    promoteValues: true,
    promoteLongs: true,
    useBigInt64: false,
    promoteBuffers: false,
    bsonRegExp: false,
    raw: false,
    fieldsAsRaw: {},
    checkKeys: false,
    // It is turned off only if the app set it, since naming it changes the driver's other time limits.
    ...(timeoutMS !== undefined && { timeoutMS: 0 }),
  };
}
