const POLL_MILLIS = 1000;

/** The server's `status().semantic`, `null` if it searches by words alone, or `undefined` if it does not say. */
async function readProgress() {
  const response = await fetch('/api/progress').catch(() => undefined);
  return response?.ok ? response.json().catch(() => undefined) : undefined;
}

function describe({ done, total, error }) {
  if (error) return error;
  if (done === total) return `All ${total.toLocaleString()} passages are embedded.`;
  return `${done.toLocaleString()} of ${total.toLocaleString()} passages are embedded.`;
}

function draw(progress) {
  const box = document.querySelector('#meaning');
  box.hidden = false;
  Object.assign(box.querySelector('progress'), { max: progress.total, value: progress.done });
  box.querySelector('span').textContent = describe(progress);
}

/** Keeps the progress bar up to date until every passage has its vector. */
export async function showProgress() {
  const progress = await readProgress();
  if (progress) draw(progress);
  if (progress !== null && progress?.state !== 'embedded') setTimeout(showProgress, POLL_MILLIS);
}
