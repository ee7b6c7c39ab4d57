const POLL_MILLIS = 1000;

/** The server's `status().semantic`, or `null` if it searches by words alone. */
export async function readProgress() {
  return (await fetch('/api/progress')).json();
}

function describe({ done, total, error }) {
  if (error) return error;
  if (done === total) return `All ${total.toLocaleString()} passages are embedded.`;
  return `${done.toLocaleString()} of ${total.toLocaleString()} passages are embedded.`;
}

/** Keeps the progress bar up to date until every passage has its vector. */
export async function showProgress(progress) {
  const box = document.querySelector('#meaning');
  box.hidden = false;
  Object.assign(box.querySelector('progress'), { max: progress.total, value: progress.done });
  box.querySelector('span').textContent = describe(progress);
  if (progress.state === 'embedded') return;
  await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
  await showProgress(await readProgress());
}
