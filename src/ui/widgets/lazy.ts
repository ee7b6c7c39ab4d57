import { messageOf } from '../../model/errors';
import type { Mounted } from '../search/source';

/** Mounts a widget once its code has come. If that fails, `host` says why. */
export function mountLazily<Code>(
  host: Element,
  loading: Promise<Code>,
  mount: (code: Code) => Mounted,
): Mounted {
  let mounted: Mounted | undefined;
  let isGone = false;
  const failure = new Text();
  loading
    .then((code) => isGone || (mounted = mount(code)))
    .catch((error: unknown) => isGone || (host.appendChild(failure).data = messageOf(error)));
  return {
    redraw: () => mounted?.redraw(),
    destroy(): void {
      isGone = true;
      mounted?.destroy();
      failure.remove();
    },
  };
}
