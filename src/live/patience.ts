/** How long one slow task may hold up those behind it. */
export const PATIENCE_MILLIS = 250;
