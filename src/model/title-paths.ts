/** Where a record's title is looked for if the app names no path, the likeliest first. */
export const TITLE_PATHS = ['title', 'name'];
