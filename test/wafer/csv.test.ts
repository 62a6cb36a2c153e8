import { expect, test } from 'vitest';
import { readCsvGrid } from '../../engine/formats/csv/grid.ts';
import { readDemand } from '../../engine/wafer/files.ts';

const read = (bytes) => readDemand([{ bytes, fileName: 'd.csv' }]).demand;
const MATRIX = [
  [0, 1.5, 2],
  [3, 0, 4],
  [5, 6, 0],
];

test.each([
  ['bare', '0,1.5,2\n3,0,4\n5,6,0'],
  ['labels and a title', 'Demand, in channels\n\n,a,b,c\na,0,1.5,2\nb,3,0,4\nc,5,6,0\n'],
  ['a padded title', 'Run 7;;;\r\nfrom/to;a;b;c\r\na;0;1,5;2\r\n;;;\r\nb;3;0;4\r\nc;5;6;0\r\n'],
  ['quoted decimal commas', '0,"1,5",2\n3,0,4\n5,6,0'],
  ['a declared separator', '\ufeffsep=;\n0;1,5;2\n3;0;4\n5;6;0'],
  ['tabs and dashes', '-\t1.5\t2\n3\t-\t4\n5\t6\t-'],
  ['spaces', ' 0  1.5 2\n 3  0   4\n 5  6   0'],
  ['an empty diagonal', ',1.5,2\n3,,4\n5,6,'],
  ['numbered labels', ',0,1,2\n0,0,1.5,2\n1,3,0,4\n2,5,6,0'],
  ['numbered columns', '0,1,2\n0,1.5,2\n3,0,4\n5,6,0'],
  ['numbered rows', '1,0,1.5,2\n2,3,0,4\n3,5,6,0'],
  ['column labels', 'a,b,c\n0,1.5,2\n3,0,4\n5,6,0'],
  ['columns in another order', ',c,a,b\na,2,0,1.5\nb,4,3,0\nc,0,5,6'],
  ['labels at the right', 'a,b,c,from\n0,1.5,2,a\n3,0,4,b\n5,6,0,c'],
  ['totals', ',a,b,c,Total\na,0,1.5,2,3.5\nb,3,0,4,7\nc,5,6,0,11\nTotal,8,7.5,6,21.5'],
  [
    "a German pivot table's totals",
    'Summe von Gb/s;Ziel;;;\nQuelle;a;b;c;Gesamtergebnis\na;;1,5;2;3,5\nb;3;;4;7\nc;5;6;;11\nGesamtergebnis;8;7,5;6;21,5',
  ],
  ['UTF-16', Buffer.from('\ufeff0\t1,5\t2\r\n3\t0\t4\r\n5\t6\t0\r\n', 'utf16le')],
])('a matrix with %s', (_, text) => expect(read(text).matrices).toEqual([MATRIX]));

test("Excel's code page is read, with a warning where a label depends on it", () => {
  const open = (text) => readDemand([{ bytes: Buffer.from(text, 'latin1'), fileName: 'd.csv' }]);
  expect(open('Bedarf für heute\n0;1\n2;0').warnings).toEqual([]);
  expect(open('Süd;0;1\nNord;2;0')).toMatchObject({
    demand: { chips: ['Süd', 'Nord'] },
    warnings: [expect.stringContaining('1252')],
  });
});

test('a symmetric matrix is not taken for labels', () => {
  expect(read(',5,7\n5,,3\n7,3,').matrices).toEqual([
    [
      [0, 5, 7],
      [5, 0, 3],
      [7, 3, 0],
    ],
  ]);
  expect(read('0,1,2\n1,0,3\n2,3,0').chips).toHaveLength(3);
});

test('matrices below each other are a series, matched by label', () => {
  expect(read('First\n,a,b\na,0,1\nb,2,0\n\nSecond\n,b,a\nb,0,3\na,4,0\n')).toEqual({
    chips: ['a', 'b'],
    matrices: [
      [
        [0, 1],
        [2, 0],
      ],
      [
        [0, 4],
        [3, 0],
      ],
    ],
  });
});

test.each([
  ['', /no numbers/],
  ['0,1,2\n3,0\n5,6,0', /d.csv:2: This row has 2 cells/],
  ['0,7,2\n3,0,4', /2 rows of 3 numbers/],
  ['0,1,2\n3,0,four\n5,6,0', /d.csv:2: Cell 3 is "four"/],
  ['0,-1\n3,0', /d.csv:1: .*negative/],
  ['0,"1,234"\n3,0', /thousands separator/],
  ['0;1,5\n2.5;0', /another decimal mark/],
  ['0,n/a\n3,n/a', /d.csv:1: Cell 2 is "n\/a"/],
  ['src,dst,gbps\n1,2,5\n2,3,7\n3,1,9', /list of pairs/],
  [',b,a,C\na,1,0,2\nb,0,3,4\nc,6,5,0', /d.csv:4: No column is labelled "c"/],
  ['a,0,1\na,2,0', /used twice/],
])('%j is refused', (text, message) => expect(() => read(text)).toThrow(message));

test.each([
  '40,41.5,42\n50,51,52',
  'Temperature\n40;41,5;42\n50;51;52',
  'y\\x,0,500,1000\n500,40,41.5,42\n0,50,51,52',
  'y/x,1000,500,0\n250,52,51,50\n750,42,41.5,40',
  '40 °C;41,5 °C;42 °C\n50 °C;51 °C;52 °C',
  'x (mm),y (mm),T\n0,0,50\n0,2,40\n1,0,51\n1,2,41.5\n2,0,52\n2,2,42',
  ',0,1,2\n0,40,41.5,42\n1,50,51,52',
  'row,A,B,C\ntop,40,41.5,42\nlow,50,51,52',
])('the grid %j', (text) =>
  expect(readCsvGrid(text, 't.csv', '°C')).toEqual([
    [40, 41.5, 42],
    [50, 51, 52],
  ]),
);

test('a grid has no empty cell', () => {
  expect(() => readCsvGrid('x,y,T\n0,0,50\n0,1,51\n1,0,52', 't.csv')).toThrow(/not an even grid/);
  expect(() => readCsvGrid('40,41,42\n50,,52', 't.csv')).toThrow(/t.csv:2: Cell 2 is empty/);
  expect(() => readCsvGrid(',41,42,47\n50,51,52,53\n50,51,52,53', 't.csv')).toThrow(/t.csv:1: Cell 1 is empty/);
});
