import { Meteor } from 'meteor/meteor';
import { Spomet } from 'meteor/spomet';
import { Template } from 'meteor/templating';
import './main.html';

const search = Spomet.defaultSearch;
search.setOptions({ facets: ['topic', 'region'] });

Template.facets.helpers({
  facets() {
    const filter = search.getFilter() ?? {};
    return ['topic', 'region'].flatMap((name) => {
      // A chosen value stays, also with no matches, so that it can be turned off.
      const chosen = name in filter && [{ value: filter[name], count: search.count() }];
      const values = (chosen || (search.facets()[name] ?? [])).map((entry) => {
        return { ...entry, _id: `${entry.value}`, name, pressed: `${Boolean(chosen)}` };
      });
      return values.length > 0 ? { _id: name, values } : [];
    });
  },
});

Template.facets.events({
  'click button'(this: { name: string; value: string }) {
    const { [this.name]: chosen, ...others } = search.getFilter() ?? {};
    search.setFilter(chosen ? others : { ...others, [this.name]: this.value });
    search.setOffset(0);
  },
});

Template.note.events({
  async 'submit form'(event: Meteor.Event) {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const fields = new FormData(form);
    await Meteor.callAsync('addNote', fields.get('title'), fields.get('text'));
    form.reset();
  },
});
