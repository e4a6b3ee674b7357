/** The predicates of well-known libraries that SWI-Prolog does not load by itself. */

export const NOT_AUTOLOADED: Record<string, string[]> = Object.fromEntries(
  Object.entries({
    clpfd: `label/1 labeling/2 indomain/1 all_different/1 all_distinct/1 sum/3 scalar_product/4 tuples_in/2 element/3
      global_cardinality/2 circuit/1 cumulative/1 cumulative/2 disjoint2/1 automaton/3 chain/2 lex_chain/1
      serialized/2 transpose/2 zcompare/3 fd_dom/2 fd_inf/2 fd_sup/2 fd_size/2`,
    clpq: '{}/1 entailed/1 maximize/1 minimize/1 bb_inf/3 dump/3',
    clpb: 'sat/1 taut/2 sat_count/2 labeling/1',
    'dcg/basics': `string_without/4 string/3 white/2 whites/2 blank/2 blanks/2 nonblank/3 nonblanks/3 blanks_to_nl/2
      digit/3 digits/3 integer/3 float/3 number/3 xdigit/3 xinteger/3 alpha_to_lower/3 eol/2 eos/2 remainder/3`,
    'dcg/high_order': 'sequence/4 sequence/5 sequence/7 optional/4',
  }).map(([library, indicators]) => [library, indicators.split(/\s+/)]),
);

export const libraryOf = (indicator: string): string | undefined =>
  Object.keys(NOT_AUTOLOADED).find((library) => NOT_AUTOLOADED[library].includes(indicator));
