import { BaseSequencer } from 'vitest/node';

const INSTALLS_PACKAGES = /tests\/(examples|meteor|package\/install)/;

/**
 * Starts with the tests that install packages. Vitest takes a short file for a quick one, and would
 * leave them to run alone at the end.
 */
export class InstallsFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (INSTALLS_PACKAGES.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}
