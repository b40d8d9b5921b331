// The examples of each task. PARI/GP computed their values, with the function that each comment names.

import type { Task, Values } from "./input.js";

export interface Example {
  title: string;
  values: Values;
}

/** `ellap` of [1, a + 1, a, a, 0] over Q(√5), the curve of the first Hilbert newform there. */
const HILBERT_31 = `prime, trace
-2*a + 1, -2
3, 2
-3*a + 1, -4
-3*a + 2, 4
4*a - 1, 4
-4*a + 3, -4
a - 6, -2
a + 5, -2
5*a - 3, 8
a - 7, -6
a + 6, -6
7, 2
7*a - 5, -4
7*a - 2, 12
7*a - 4, -2
7*a - 3, 6
a - 9, -8
a + 8, 0
-8*a + 3, 16
-8*a + 5, 0
a - 10, 10
a + 9, -6
9*a - 5, -10
9*a - 4, 6
a - 11, -10
a + 10, 6`;

/** `ellap` of [a + 1, a - 1, a + 1, -5*a, 2*a] over Q(i). */
const BIANCHI_1312 = `prime, trace
2*a + 1, -2
-a - 2, 2
3, -2
2*a + 3, -2
-2*a + 3, 6
a - 4, 6
a + 4, 2
2*a + 5, 10
-2*a + 5, -2
a - 6, 2
a + 6, 6
4*a + 5, -6
7, -6
2*a + 7, 2
-2*a + 7, -10
6*a - 5, 14
-6*a - 5, -2
3*a - 8, 6
-3*a - 8, -10
-5*a - 8, 2
-5*a + 8, 6
4*a + 9, -2
-4*a + 9, -14
a - 10, -10
a + 10, -18
3*a + 10, 10
-3*a + 10, -2
8*a - 7, 2
-8*a - 7, -14
11, -10
4*a - 11, 18
-4*a - 11, -6
7*a - 10, -10
7*a + 10, -2`;

/** Example 3 of Argáez-García and Cremona, Black Box Galois Representations. */
const BIANCHI_200 = `prime, trace
2+3i, -2
5+8i, -6
8+7i, 18
7+8i, 18
6+i, 6
5+2i, -2
6+5i, -2
1+4i, 2
4+i, 2
4+5i, -6`;

/** `ellan` of 858k1 in Cremona's tables, which is [1, 0, 0, 16353089, -335543012233]. */
const LEVEL_858 = `[1, 1, 1, 1, -1, 1, 1, 1, 1, -1, 1, 1, -1, 1, -1, 1, 4, 1, 6, -1, 1, 1, 3, 1, -4, -1, 1, 1,
-5, -1, 4, 1, 1, 4, -1, 1, 10, 6, -1, -1, -7, 1, -5, 1, -1, 3, -8, 1, -6, -4, 4, -1, -2, 1,
-1, 1, 6, -5, -3, -1, 13, 4, 1, 1, 1, 1, -9, 4, 3, -1, 2, 1, -3, 10, -4, 6, 1, -1, 10, -1,
1, -7, -14, 1, -4, -5, -5, 1, -8, -1, -1, 3, 4, -8, -6, 1, -14, -6, 1, -4, -10, 4, 13, -1,
-1, -2, 3, 1, -16, -1, 10, 1, 9, 6, -3, -5, -1, -3, 4, -1, 1, 13, -7, 4, 9, 1, 2, 1, -5, 1,
-15, 1, 6, -9, -1, 4, -2, 3, 0, -1, -8, 2, -1, 1, 5, -3, -6, 10, -4, -4, -16, 6, 4, 1, -4,
-1, 18, 10, -2, -1, 3, 1, -11, -7, -1, -14, 21, 1, 1, -4, 6, -5, -15, -5, -4, 1, -3, -8, 12,
-1, 14, -1, 13, 3, -10, 4, 4, -8, 1, -6, -11, 1, 26, -14, 1, -6, -12, 1, 11, -4]`;

/** `mfcoefs`, as are the next two. */
const LEVEL_11 = `q - 2*q^2 - q^3 + 2*q^4 + q^5 + 2*q^6 - 2*q^7 - 2*q^9 - 2*q^10 + q^11 - 2*q^12 + 4*q^13
+ 4*q^14 - q^15 - 4*q^16 - 2*q^17 + 4*q^18 + 2*q^20 + 2*q^21 - 2*q^22 - q^23 - 4*q^25
- 8*q^26 + 5*q^27 - 4*q^28 + 2*q^30 + 7*q^31 + 8*q^32 - q^33 + 4*q^34 - 2*q^35 - 4*q^36
+ 3*q^37 - 4*q^39 - 8*q^41 - 4*q^42 - 6*q^43 + 2*q^44 - 2*q^45 + 2*q^46 + 8*q^47 + 4*q^48
- 3*q^49 + 8*q^50 + 2*q^51 + 8*q^52 - 6*q^53 - 10*q^54 + q^55 + 5*q^59 - 2*q^60 + O(q^61)`;

const LEVEL_37 = `[0, 1, 0, 1, -2, 0, 0, -1, 0, -2, 0, 3, -2, -4, 0, 0, 4, 6, 0, 2, 0, -1, 0, 6, 0, -5, 0, -5,
2, -6, 0, -4, 0, 3, 0, 0, 4, 1, 0, -4, 0, -9, 0, 8, -6, 0, 0, 3, 4, -6, 0]`;

const LEVEL_23 = `[0, 1, -y, 2*y - 1, y - 1, -2*y, -y - 2, -2*y + 2, 2*y - 1, 2, 2*y + 2, 2*y - 4, -y + 3, 3,
2, -2*y - 4, -3*y, 2*y + 2, -2*y, -2, -2, 2*y - 6, 2*y - 2, 1, 5, 4*y - 1, -3*y, -2*y + 1,
2*y - 4, -3, 6*y + 2, -6*y + 3, -y + 5, -6*y + 8, -4*y - 2, 4, 2*y - 2, 2*y, 2*y, 6*y - 3,
-2*y - 4, 4*y - 1, 4*y - 2, 0, -4*y + 6, -4*y, -y, 2*y - 1, -3*y - 6, -4*y + 1, -3*y - 4,
6*y + 2, 3*y - 3, -4*y - 2, y + 2, 4*y - 4, 2*y - 6, -4*y + 2, 3*y, -4*y + 4, -4*y + 2, 8*y
- 2, 3*y + 6, -4*y + 4, 2*y + 1, -6*y, -2*y + 6, -2*y - 4, 2*y, 2*y - 1, -4*y, -2*y + 11,
4*y - 2, 4*y + 9, -2*y - 2, 2*y + 9, -2*y + 2, 8*y - 12, -3*y - 6, 8*y - 6, 6*y + 6]`;

/** `ramanujantau`. */
const TAU = `prime, trace
2, -24
3, 252
5, 4830
7, -16744
11, 534612
13, -577738
17, -6905934
19, 10661420
23, 18643272
29, 128406630
31, -52843168
37, -182213314
41, 308120442
43, -17125708
47, 2687348496
53, -1596055698
59, -5189203740
61, 6956478662
67, -15481826884
71, 9791485272
73, 1463791322
79, 38116845680
83, -29335099668
89, -24992917110
97, 75013568546
101, 81742959102
103, -225755128648
107, 90241258356
109, 73482676310
113, -85146862638
127, -262717201024
131, 631528759932
137, -297198746214
139, 596793577940
149, -1115433620850`;

export const EXAMPLES: Record<Task, Example[]> = {
  find: [
    {
      title: "A Bianchi newform over Q(i)",
      values: { table: BIANCHI_1312, field: "x^2+1", level: "4*a + 36" },
    },
    {
      title: "A Hilbert newform over Q(√5)",
      values: { table: HILBERT_31, field: "x^2-x-1", level: "5*a - 2" },
    },
    {
      title: "A form of level 858, whose curves are large",
      values: { table: LEVEL_858, level: "858" },
    },
  ],
  compare: [
    {
      title: "A curve over Q(i) and a Bianchi newform",
      values: { curve: "y^2 = x^3 - 7*x - 6", table: BIANCHI_200, field: "Q(i)", S: "10" },
    },
    {
      title: "The curve 11a3 and the newform of level 11",
      values: { curve: "y^2 + y = x^3 - x^2", table: LEVEL_11, level: "11" },
    },
    {
      title: "A curve of conductor 37 and the wrong form",
      values: { curve: "[0, 0, 1, -1, 0]", table: LEVEL_37, level: "37" },
    },
    {
      title: "Which eigenvalues does a proof need?",
      values: { curve: "[a+1, 0, 1, 4*a+4, a-30]", field: "x^2-x+6" },
    },
  ],
  analyze: [
    {
      title: "A Bianchi newform, from ten eigenvalues",
      values: { table: BIANCHI_200, field: "Q(i)", S: "10" },
    },
    {
      title: "Ramanujan’s form of weight 12, at 3",
      values: { table: TAU, level: "1", weight: "12", ell: "3" },
    },
    { title: "A curve with eight lattices", values: { curve: "[1, 1, 1, -10, -10]" } },
    { title: "The image of a curve mod 3", values: { curve: "y^2 = x^3 - 7*x + 6", ell: "3" } },
  ],
  images: [
    {
      title: "The exceptional primes of Ramanujan’s form",
      values: { table: TAU, level: "1", weight: "12", up_to: "1000" },
    },
    {
      title: "The newform of level 23, with values in Q(√5)",
      values: { table: LEVEL_23, level: "23", coefficients: "y^2 - y - 1" },
    },
    { title: "A curve with an isogeny of degree 37", values: { curve: "[1, 1, 1, -8, 6]" } },
  ],
};
