// The npm entry `spomet/ui`.
import { TRANSLATIONS } from './words/translations';
import { setTranslations } from './words/wording';

export * from './exports';

setTranslations((code) => TRANSLATIONS[code]);
