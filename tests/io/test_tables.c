/* Tables as people save them give the clean table's points, or a message that names the cause. */
#include "io/reading.h"

#define CLEAN "3/2 2, -3 17/4"
#define BYTES(literal, outcome)                                                                    \
    {                                                                                              \
        literal, outcome, NULL, {                                                                  \
            .size = sizeof(literal) - 1                                                            \
        }                                                                                          \
    }

static const example separators[] = {
    {"1.5 2\n-3 4.25\n", CLEAN, NULL, {0}},
    {"  1.5\t 2  \n-3    4.25", CLEAN, NULL, {0}},
    {"1.5,2\r\n-3,4.25\r\n", CLEAN, NULL, {0}},
    {"1.5, 2\r-3 , 4.25\r", CLEAN, NULL, {0}},
    {"1.5;2;\n;;\n\n \n-3;4.25;\r\n;;\n", CLEAN, NULL, {0}},
    {"1.5\t2\tNew York\n-3\t4.25\t\n", CLEAN, NULL, {0}},
    {"1.5\t\t2\n-3\t4.25\n", CLEAN, NULL, {0}},
    {"x\t\ty\tz\n1.5\t2\t0\n-3\t\t4.25\t0\n", CLEAN, NULL, {0}},
    {"Log 5 2024\nnote\ty\tx\tid\n\t2\t1.5\t7\n\t4.25\t-3\t8\n", CLEAN, "took 'Log", {0}},
    {"name\tx\ty\n12 3\t1.5\t2\nb\t-3\t4.25\n", CLEAN, NULL, {0}},
    {"x\ty\n1.5\t2\n-3 4.25\n", CLEAN, NULL, {0}},
    {"id x y\n7\t1.5\t2\n5\t-3\t4.25\n", CLEAN, NULL, {0}},
    {",,1.5,2\n,,-3,4.25\n", CLEAN, NULL, {0}},
    {"\"1.5\",\"2\"\n\" -3\" ,\"4.25\"\n", CLEAN, NULL, {0}},
    {"1.5 2 New York\n-3 4.25 Paris\n", CLEAN, NULL, {0}},
    {"1.5,2,Route 66 exit 5\n-3,4.25,Route 9 exit 1\n", CLEAN, NULL, {0}},
    {"```\n1.5 2\n-3 4.25\n```\n\x1a", CLEAN, NULL, {0}},
    {"| x | y |\n|---|---|\n| 1.5 | 2 |\n| -3 | 4.25 |\n", CLEAN, "in:2: passed over", {0}},
    {"# made today\n1.5 2 # first\n  # aside\n-3 4.25#last\n", CLEAN, NULL, {0}},
    {"1.5,2 # first, really\n-3,4.25\n", CLEAN, NULL, {0}},
    {"3/2 0x1p1\n-30e-1 +425E-2\n", CLEAN, NULL, {0}},
    {"0.1 16777217\n", "13421773/134217728 16777216", NULL, {.numbers = XTRI_NUMBERS_FLOAT}},
    {"0,1;1\n", "3602879701896397/36028797018963968 1", NULL, {.numbers = XTRI_NUMBERS_DOUBLE}},
    {"0\n-1/4\n0,5\n", "0, 3/4, 1/2", NULL, {.format = XTRI_FORMAT_TURNS}},
    {"turn\n1/3\n", "1/3", "took 'turn'", {.path = "a.TURNS"}},
};

static const example encodings[] = {
    {"\xef\xbb\xbfy,x\n2,1.5\n4.25,-3\n", CLEAN, NULL, {0}},
    BYTES("\xff\xfe"
          "1\0\t\0\x12\x22"
          "2\0\r\0\n\0",
          "1 -2"),
    BYTES("\xfe\xff\0"
          "1\0 \0"
          "2",
          "1 2"),
    BYTES("1\0 \0"
          "2\0",
          "1 2"),
    BYTES("\xff\xfe\0\0"
          "1\0\0\0 \0\0\0"
          "2\0\0\0",
          "1 2"),
    BYTES("\xff\xfe"
          "1\0 \0"
          "2\0\n\0"
          "3\0 \0"
          "4",
          "!in:2: the text is cut short"),
    BYTES("1 2\n3\0 4\n", "!in:2: '3\\x00'"),
    {"1.5 2\n\xe2\x88\x92"
     "3 425e\xe2\x88\x92"
     "2\n",
     CLEAN,
     NULL,
     {0}},
    {"Ort;x;y\nK\xf6ln;1,5;2\xa0\nM\xfcnster;\x96"
     "3;4,25\n",
     CLEAN,
     NULL,
     {0}},
    {"H\xf6he;L\xe4nge\n2;1\n", "1 2", NULL, {.columns = "l\xc3\xa4nge,H\xc3\xb6he"}},
    {"\xe1;\xe0\n2;1\n", "1 2", NULL, {.columns = "\xd0\xb0,\xd0\xb1", .encoding = "CP1251"}},
    {"\xe1;\xe0\n2;1\n", "1 2", NULL, {.columns = "\xd0\xb0,\xd0\xb1"}},
    {"\xef\xbb\xbf"
     "1 2\n",
     "1 2",
     NULL,
     {.encoding = "CP1252"}},
    {"1 0x1A", "1 26", NULL, {.encoding = "CP1258"}},
    BYTES("\x12\x22"
          "1\0 \0"
          "2\0\n\0",
          "-1 2"),
    {"\xe2\x80\x90"
     "1 \xe2\x80\x92"
     "2\n",
     "-1 -2",
     NULL,
     {0}},
    {"1 2\n", "!cannot decode 'morse'", NULL, {.encoding = "morse"}},
    {"PK\3\4", "!in: this is a zip archive", NULL, {0}},
    {"1 2\n\x1b[2J 4\n", "!'\\x1b[2J'", NULL, {0}},
};

static const example headers[] = {
    {"Y,X\n2,1.5\n4.25,-3\n", CLEAN, NULL, {0}},
    {"latitude,longitude\n2,1.5\n4.25,-3\n", CLEAN, NULL, {0}},
    {"id Northing Easting\n1 2 1.5\n2 4.25 -3\n", CLEAN, NULL, {0}},
    {"name,lat,lon\n\"Paris, TX\",2,1.5\n\"a \"\"b\"\", c\",4.25,-3\n", CLEAN, NULL, {0}},
    {"name,x,y\n\"a\n7,8\",1.5,2\n5\" pipe,-3,4.25\n", CLEAN, "over several lines", {0}},
    {"name,x,y\n\"open,1.5,2\nWell #3,-3,4.25\n", CLEAN, NULL, {0}},
    {"id,x,y\n0E8,1.5,2\n1E99999,-3,4.25\n", CLEAN, NULL, {0}},
    {"x,om,y\n1.5,NA,2\n-3,,4.25\n", CLEAN, NULL, {0}},
    {"id,x,y\n#N/A,1.5,2\n#DIV/0!,-3,4.25\n", CLEAN, NULL, {0}},
    {"id,x,y\na,1.5,2\n#7,8,9\nb,-3,4.25\n", CLEAN, "1 line starting with #", {0}},
    {"id,x,y\n#6,8,9\n\n#7,8,9\na,1.5,2\nb,-3,4.25\n", CLEAN, "2 lines starting with #", {0}},
    {"#6,8,9\n7,1.5,2\n5,-3,4.25\n", CLEAN, "1 line starting with #", {.columns = "2,3"}},
    {"id,x,y\n# a\n# b\nc,d,2\n", "!in:4: 'd'", NULL, {0}},
    {"y,x\n2 1.5\n4.25 -3\n", CLEAN, "x is column 2", {0}},
    {"id;y;x\n7\t2\t1.5\n5\t4.25\t-3\n", CLEAN, "x is column 3", {0}},
    {"lat lon\n2,1.5\n4.25,-3\n", CLEAN, "x is column 2", {0}},
    {"Positions x y\n1.5,2,0\n-3,4.25,0\n", CLEAN, "took 'Positions", {0}},
    {"y x %\n2 1.5 7\n4.25 -3 9\n", CLEAN, "column 3 for heights", {0}},
    {"% y x\n2 1.5\n4.25 -3\n", CLEAN, NULL, {0}},
    {"# columns: id x y\n7 1.5 2\n5 -3 4.25\n", CLEAN, "x is column 2", {0}},
    {"id,x,y\n,m,m\na,1.5,2\nb,-3,4.25\n", CLEAN, "took 2 lines", {.columns = "2,3"}},
    {"x,y,note\n1.5,2,a\n-3,4.25\n", CLEAN, NULL, {0}},
    {"decimalLatitude,decimalLongitude\n2,1.5\n4.25,-3\n", CLEAN, "x is column 2", {0}},
    {"Y (m) X (m)\n2 1.5\n4.25 -3\n", CLEAN, NULL, {0}},
    {"lon,lat,x,y\n0,0,1.5,2\n0,0,-3,4.25\n", CLEAN, "x is column 3", {0}},
    {"max_x,x,y\n0,1.5,2\n0,-3,4.25\n", CLEAN, NULL, {0}},
    {"# lat lon\n2,1.5\n4.25,-3\n", CLEAN, "x is column 2", {0}},
    {"# y is up, x is right\n1.5 2\n-3 4.25\n", CLEAN, NULL, {0}},
    {"x,y\nm,(m)\n1.5,2\n-3,4.25\n", CLEAN, "in:2: passed over 'm,(m)'", {0}},
    {"\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" -3 4.25\n", CLEAN, NULL, {0}},
    {"u,v,w\n1.5,2,0\n-3,4.25,0\n", CLEAN, "took 'u,v,w'", {0}},
    {"p1 p2\n1.5 2\n-3 4.25\n", CLEAN, "took 'p1 p2'", {0}},
    {"a,b,B\n0,2,1.5\n0,4.25,-3\n", CLEAN, NULL, {.columns = "B,b"}},
    {"a,b,c\n0,2,1.5\n0,4.25,-3\n", CLEAN, NULL, {.columns = "3, B"}},
    {"x,y,z\n1,1.5,2\n2,-3,4.25,9\n", CLEAN, "took 'x,y,z'", {.columns = "2,3"}},
    {"7 8\n", "8 8", NULL, {.columns = "2,2"}},
    {"x,y,x\n1,2,3\n", "!in:1: the header 'x,y,x' names more than one", NULL, {0}},
    {"id,u,v\n7,1,2\n5,3,4\n", "!--columns 2,3", NULL, {0}},
    {"lat,other\n1,2\n", "!does not say which", NULL, {0}},
    {"x,y\n1,5,2,5\n", "!in:2: the row has 4 fields", NULL, {0}},
    {"Point ID X Y\n1 2 3\n", "!the header on line 1 has 4", NULL, {0}},
    {"x,y\n1,2\nx,y\n3,4\n", "!in:3: 'x'", NULL, {0}},
    {"1,2\nx,y\n3,4\n", "!in:2: the header 'x,y' comes after data", NULL, {0}},
    {"x,y\n1,2\n", "!no header has the columns 'a,b'", NULL, {.columns = "a,b"}},
    {"1,2\n", "!does not pick 2 columns", NULL, {.columns = "0,1"}},
    {"1,2\n", "!in:1: the row '1,2' is too short", NULL, {.columns = "1,3"}},
};

static const example titles[] = {
    {"Survey 2024\nx y\n1.5 2\n-3 4.25\n", CLEAN, "in:1: took 'Survey 2024'", {0}},
    {"Survey 2024\n\n1.5 2\n-3 4.25\n", CLEAN, "took 'Survey 2024'", {0}},
    {"Survey of 12 2024\n1.5 2\n-3 4.25\n", CLEAN, "took 'Survey", {0}},
    {"Survey 2024\n1.5,2\n-3,4.25\n", CLEAN, "took 'Survey", {0}},
    {"Survey 2024,\n1.5,2\n-3,4.25\n", CLEAN, "took 'Survey", {0}},
    {"2024 survey of wells\n1.5 2\n-3 4.25\n", CLEAN, "took '2024", {0}},
    {"Map of x and y\n1.5 2\n-3 4.25\n", CLEAN, "took 'Map", {0}},
    {"sep=;\nRows;2\ny;x\n2;1,5\n4,25;-3\n", CLEAN, "took 2 lines", {0}},
    {"[Survey]\n1.5 2\n-3 4.25\n", CLEAN, "took '[Survey]'", {0}},
    {"Point (x, y) list\n1.5 2\n-3 4.25\n", CLEAN, "took 'Point", {0}},
    {"2\n1.5 2\n-3 4.25\n", CLEAN, "number of rows", {0}},
    {"Survey 2024\n1.5 2\n-3 4.25\n", CLEAN, "took 'Survey 2024'", {0}},
    {"Well survey 2024\n1.5 2 0\n-3 4.25 0\n", CLEAN, "took 'Well", {0}},
    {"Missing 7\n1.5 2\n", "!in:1: 'Missing'", NULL, {0}},
    {"Oslo NA 7\nRome 1.5 2\n", "!in:1: 'NA'", NULL, {.columns = "2,3"}},
    {"run 7\n1.5 2\n-3 4.25\n", "!--skip 1", NULL, {0}},
    {"run 7\r\n1.5 2\n-3 4.25\n", CLEAN, NULL, {.skip = 1}},
};

static const example marks[] = {
    {"1,5 2\n-3 4,25\n", CLEAN, NULL, {0}},
    {"1,5 2,0\n-3,0 4,25\n", CLEAN, NULL, {0}},
    {"1,5\t2,000\n-3\t4,250\n", CLEAN, NULL, {0}},
    {"x,y\n\"1,5\",2\n-3,\"4,25\"\n", CLEAN, NULL, {0}},
    {"1,500;2\n-3;4,250\n", CLEAN, "decimal commas", {0}},
    {"1.500;2\n", "3/2 2", "--decimal comma", {0}},
    {"1.500;2\n", "1500 2", NULL, {.decimal = ','}},
    {"1.234,5;1\xc2\xa0"
     "000\n",
     "2469/2 1000",
     NULL,
     {0}},
    {"\"1,234.5\",\"1,000,000\"\n", "2469/2 1000000", NULL, {0}},
    {"1,500\t2\n", "!in:1: '1,500' is ambiguous", NULL, {0}},
    {"1,500\t2\n", "1500 2", NULL, {.decimal = '.'}},
    {"1,500\t2\n", "3/2 2", NULL, {.decimal = ','}},
    {"0.5,1\n\"1,500\",2\n", "!in:2: '1,500' is ambiguous", NULL, {0}},
    {"0,5;1\n1.500;2\n", "!in:2: '1.500' is ambiguous", NULL, {0}},
    {"1.500;2;0,5\n", "!'1.500' is ambiguous", NULL, {0}},
    {"0,5;1\n1.5;2\n", "!in:2: '1.5' is not a number in a table with decimal commas", NULL, {0}},
};

/* A damaged row is never passed over or read as something else, wherever it stands. */
static const example damage[] = {
    {"", "!in:1: there are no points", NULL, {0}},
    {"# nothing\n\n", "!no points", NULL, {0}},
    {"x,y\n", "!no points", NULL, {0}},
    {"hello world\n", "!in:1: 'hello'", NULL, {0}},
    {"1 2\r\n\r3 abc\n", "!in:3: 'abc' in column 2 is not a number", NULL, {0}},
    {"1 2\n3 4x\n", "!in:2: '4x'", NULL, {0}},
    {"1 2\n3-4\n", "!in:2: the row '3-4' is too short", NULL, {0}},
    {"1 2\nNaN 4\n", "!in:2: 'NaN' is not a finite", NULL, {0}},
    {"1 2\n3 1/0\n", "!in:2: '1/0' divides by zero", NULL, {0}},
    {"1 2\n3 1.#INF\n", "!in:2: '1.#INF'", NULL, {0}},
    {"1 2\n3 1e10001\n", "!limit of 10000", NULL, {0}},
    {"1 1e400\n", "!scale the numbers", NULL, {.numbers = XTRI_NUMBERS_DOUBLE}},
    {"1 2\n3\n", "!in:2: the row '3' is too short", NULL, {0}},
    {"1\n2 3\n4 5\n", "!in:1: the row is too short", NULL, {0}},
    {"1.5\n2 3\n", "!in:1: the row '1.5' is too short", NULL, {0}},
    {"nan nan\n2 3\n", "!in:1: 'nan'", NULL, {0}},
    {"NA,NA\n2,3\n", "!in:1: 'NA'", NULL, {0}},
    {"abc 1\n2 3\n", "!in:1: 'abc'", NULL, {0}},
    {"1 abc\n\n2 3\n", "!in:1: 'abc'", NULL, {0}},
    {"l.5 2\n\n2 3\n", "!in:1: 'l.5'", NULL, {0}},
    {"about 1.5 2\n2.5 3\n", "!in:1:", NULL, {0}},
    {"1.5m 2m\n2 3\n", "!in:1: '1.5m'", NULL, {0}},
    {"1.5mm abc\n2 3\n", "!in:1: '1.5mm'", NULL, {0}},
    {"(1.5) 2\n2 3\n", "!in:1: '(1.5)'", NULL, {0}},
    {"1;2\n2 3\n4 5\n", "!in:1:", NULL, {0}},
    {",2\n2,3\n", "!in:1: column 1 is empty", NULL, {0}},
    {"#N/A,2\n2,3\n", "!in:1: '#N/A'", NULL, {0}},
    {"x,y\nfoo,bar\n2,3\n", "!in:2: 'foo'", NULL, {0}},
    {"id,x,y\na,foo,bar\nb,2,3\n", "!in:2: 'foo'", NULL, {.columns = "2,3"}},
    {"id,u,v\n,m,m\na,,\nb,2,3\n", "!in:3: column 2 is empty", NULL, {.columns = "2,3"}},
    {"4 2\n0 0\n1 0\n0 1\n1 1\n", "4 2, 0 0, 1 0, 0 1, 1 1", "--from qhull", {0}},
    {"name\tx\ty\na\t1\t2\nSite 7\t\t2\n", "!in:3: column 2 is empty", NULL, {0}},
    {"day,x,y\n2024 1 2,5,6\n2024 1 3,NA,6\n", "!in:3: 'NA'", NULL, {0}},
    {"x,y\n(2),(3)\n2,3\n", "!in:2: '(2)'", NULL, {0}},
    {"1\t2\t3\n4\t\t6\n", "!in:2: column 2 is empty", NULL, {0}},
    {"5 2 3\n4 6\n", "!in:2: the row has 2 fields, but line 1 has 3", NULL, {0}},
    {"1 2\n1 234.5 6\n", "!in:2: the row has 3 fields", NULL, {0}},
    {"name,x,y\na,1,2\nb,7,3,4\n", "!in:3: the row has 4 fields", NULL, {0}},
    {"n,x,y\r\na,1,2\r\nTotal,1,2\r\n,,\r\n", "!in:3: the last row, 'Total,1,2'", NULL, {0}},
    {"n,x,y\na,1,2\nSum,1,2", "!in:3: the last row", NULL, {0}},
    {"Total,1,2\n", "1 2", NULL, {.columns = "2,3"}},
    {"1,\n2,\n", "!in:1: column 2 is empty", NULL, {0}},
    {"x,y\n-,-\n1,2\n", "!in:2: '-' in column 1 is not a number; correct it or remove", NULL, {0}},
    {"0\n1/3\n2/3\n", "!--from turns", NULL, {0}},
    {"A 1 2\nB 3 4\n", "!in:1: 'A'", NULL, {0}},
    {"1 5 6\n2 7 9\n3 0 0\n", "!the first column just numbers the rows", NULL, {0}},
    {"1 5 6\n2 7 9\n", "1 5, 2 7", "column 3 for heights", {.columns = "1,2"}},
    {"1 5 6\n2 7 9\n4 0 0\n", "1 5, 2 7, 4 0", "took columns 1 and 2", {0}},
    {"1 5\n2 7\n3 0\n", "1 5, 2 7, 3 0", NULL, {0}},
    {"0 1\n", "!2 fields where 1 is wanted", NULL, {.format = XTRI_FORMAT_TURNS}},
};

#define TEST_EXAMPLES(name)                                                                        \
    START_TEST(reads_##name) {                                                                     \
        check_points(&(name)[_i]);                                                                 \
    }                                                                                              \
    END_TEST

TEST_EXAMPLES(separators)
TEST_EXAMPLES(encodings)
TEST_EXAMPLES(headers)
TEST_EXAMPLES(titles)
TEST_EXAMPLES(marks)
TEST_EXAMPLES(damage)

static const example rows[] = {
    {"0 0 1 0 0 1\n0 0 1 1 2 2\n", "6", NULL, {0}},
    {"9 0 0 1 0 0 1 1\n", "3", NULL, {.columns = "2,3,4,5,6,7"}},
    {"9 0 0 1 0 0 1 1\n", "!8 fields where 6 are wanted", NULL, {0}},
    {"0 0 1 0 0 1\n0 0 1 1 2\n", "!in:2: the row '0 0 1 1 2' is too short", NULL, {0}},
    {"0 0 1 0\n", "!too short", NULL, {0}},
};

START_TEST(reads_rows_of_points) {
    outcome o;
    xtri_points *points;
    const xtri_input input = input_of(&rows[_i]);
    const xtri_status status = xtri_read_point_rows(start_outcome(&o), &input, 3, &points);
    append(&o, "%zu", xtri_points_count(points));
    xtri_points_free(points);
    check_outcome(&rows[_i], status, &o);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("tables");
    TCase *forms = test_add_case(suite, "forms");
    tcase_add_loop_test(forms, reads_separators, 0, COUNT(separators));
    tcase_add_loop_test(forms, reads_encodings, 0, COUNT(encodings));
    tcase_add_loop_test(forms, reads_headers, 0, COUNT(headers));
    tcase_add_loop_test(forms, reads_titles, 0, COUNT(titles));
    tcase_add_loop_test(forms, reads_marks, 0, COUNT(marks));
    tcase_add_loop_test(forms, reads_damage, 0, COUNT(damage));
    tcase_add_loop_test(forms, reads_rows_of_points, 0, COUNT(rows));
    return suite;
}
