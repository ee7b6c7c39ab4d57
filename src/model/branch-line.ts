/** The branches above a value such as "Food > Cafe", from the top down, and then the value itself. */
export function* lineOf(value: string, separator: string): Generator<string> {
  let end = value.indexOf(separator);
  for (; end >= 0; end = value.indexOf(separator, end + separator.length))
    yield value.slice(0, end);
  yield value;
}
