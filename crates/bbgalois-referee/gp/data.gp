\\ ---- The text of the data ----

\\ The data is never run as a program. Its text is cut into statements `name = value`, and a value is
\\ evaluated only once it is known to consist of numbers, strings and lists. GP has already removed
\\ the comments, and the spaces outside strings.

\\ The pieces of the text between the semicolons that are outside all strings and brackets.
(statements(text) =
  my(bytes = Vecsmall(Str(text, ";")));
  my(found = List());
  my(start = 1);
  my(depth = 0);
  my(is_in_string = 0);
  for (i = 1, #bytes,
    need(bytes[i] >= 32 && bytes[i] != 92, "the data has a control character or a backslash");
    my(character = strchr(bytes[i]));
    if (character == "\"", is_in_string = !is_in_string);
    if (is_in_string, next);
    depth += (character == "[") - (character == "]");
    if (character == ";" && depth == 0,
      listput(~found, if (i > start, strchr(bytes[start..i - 1]), ""));
      start = i + 1));
  need(start > #bytes, "the data has an open string or bracket");
  [statement | statement <- found, statement != ""]);

\\ One Map for each result, from names to the text of their values. Each result starts with `kind`.
(results(text) =
  my(found = List());
  foreach(statements(text), statement,
    my(parts = strsplit(statement, "="));
    my(name = parts[1]);
    need(#parts > 1, "the data has a statement that is no assignment: ", statement);
    if (name == "kind", listput(~found, Map()));
    need(#found > 0, "the data does not start with kind");
    need(!mapisdefined(found[#found], name), "the data gives ", name, " twice");
    mapput(~found[#found], name, strjoin(parts[^1], "=")));
  Vec(found));

(is_numeral(word) = word != "" && every(Vec(Vecsmall(word)), byte -> 48 <= byte && byte <= 57));

\\ The pieces of a text between any of the given signs, other than the empty ones.
(split_at(text, signs) =
  foreach(Vec(signs), mark,
    text = strjoin(strsplit(text, mark), " "));
  [piece | piece <- strsplit(text, " "), piece != ""]);

(without_strings(text) =
  my(pieces = strsplit(text, "\""));
  strjoin([pieces[i] | i <- [1..#pieces], i % 2 == 1], " "));

(has_entry(data, name) = mapisdefined(data, name));

\\ The text of an entry, which may have only numerals, strings, and these signs and words.
(entry_text(data, name, signs, allowed) =
  need(has_entry(data, name), "the data lacks ", name);
  my(text = mapget(data, name));
  foreach(Set(split_at(without_strings(text), signs)), word,
    need(is_numeral(word) || is_among(word, allowed), "the data may not have ", word, " in ", name));
  text);

\\ The value of an entry. It can call no function and name no variable but these four.
(entry(data, name) =
  my(text = entry_text(data, name, "+-*/^()[],", ["a", "b", "c", "x", "oo"]));
  my([a, b, c, x] = ['a, 'b, 'c, 'x]);
  simplify(eval(text)));

(need_only(data, names) =
  foreach(Vec(data), name,
    need(is_among(name, names), "this kind of result has no entry ", name)));

\\ An entry that is there if and only if the condition holds.
(need_entry_if(data, name, condition) =
  need(has_entry(data, name) == condition, "the data ", if (condition, "lacks ", "has no use for "), name));

(read_choice(data, name, choices) =
  my(choice = entry(data, name));
  need(is_among(choice, choices), name, " must be one of ", choices);
  choice);

\\ ---- The types of the data ----

(is_string(value) = type(value) == "t_STR");
(is_list(value) = type(value) == "t_VEC");
(is_tuple(value, n) = is_list(value) && #value == n);
(is_integer(value) = type(value) == "t_INT");
(is_at_least(value, n) = is_integer(value) && value >= n);
(is_rational(value) = is_integer(value) || type(value) == "t_FRAC");
(is_exponent(value) = is_at_least(value, 1) || value === oo);
(has_no_repeats(list) = #Set(list) == #list);

\\ A polynomial in this letter, which is not constant, and whose coefficients pass a test.
(is_polynomial(value, letter, is_coefficient) =
  type(value) == "t_POL" && variable(value) == letter && every(Vec(value), is_coefficient));

\\ An element of the number field whose generator is this letter.
(is_element(value, letter) = is_rational(value) || is_polynomial(value, letter, is_rational));
