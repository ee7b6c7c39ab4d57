import type { Words } from './english';
import da from './languages/da.json';
import de from './languages/de.json';
import es from './languages/es.json';
import fi from './languages/fi.json';
import fr from './languages/fr.json';
import hu from './languages/hu.json';
import it from './languages/it.json';
import nl from './languages/nl.json';
import no from './languages/no.json';
import pt from './languages/pt.json';
import ro from './languages/ro.json';
import ru from './languages/ru.json';
import sv from './languages/sv.json';
import tr from './languages/tr.json';

/** The other languages that Spomet stems, by their codes. A model wrote these translations. */
export const TRANSLATIONS: Record<string, Words> = {
  da,
  de,
  es,
  fi,
  fr,
  hu,
  it,
  nl,
  no,
  pt,
  ro,
  ru,
  sv,
  tr,
};
