/* Pasted lists, rings, WKB, columns of geometries, meshes, and what has to be converted first. */
#include "io/reading.h"

#define THREE "0 0, 1 0, 0 1/10"
#define RING THREE " | 0-1@1 1-2@1 2-0@1"
#define BYTES(literal, outcome, note)                                                              \
    {                                                                                              \
        literal, outcome, note, {                                                                  \
            .size = sizeof(literal) - 1                                                            \
        }                                                                                          \
    }

#define ONE "000000000000F03F"
#define TWO "0000000000000040"
#define NIL "0000000000000000"
#define NOT_A_NUMBER "000000000000F87F"
#define PLY(format, count, rest)                                                                   \
    "ply\nformat " format " 1.0\nelement vertex " count "\n" rest "end_header\n"
#define XY(type) "property " type " x\nproperty " type " y\n"
#define FACE "element face 1\nproperty list uchar int vertex_indices\n"

static const example examples[] = {
    /* Python and NumPy */
    {"[(0, 0), (1, 0), (0, 0.1)]", THREE, NULL, {0}},
    {"points = [[0, 0],  # first\n [1, 0], [0, 1/10],]\n", THREE, NULL, {0}},
    {"(0, 0)\n(1, 0)\n(0, .1)\n", THREE, NULL, {0}},
    {"array([[0. , 0. ],\n       [1. , 0. ],\n       [0. , 0.1]], dtype=float32)",
     THREE,
     NULL,
     {0}},
    {"[[0.  0. ]\n [1.  0. ]\n [0.  0.1]]", THREE, NULL, {0}},
    {"[array([0, 0]), array([1, 0]), array([0, 0.1])]", THREE, NULL, {0}},
    {"[(np.float64(0), 0), (1, np.int64(0)), (0, 0.1)]", THREE, NULL, {0}},
    {"np.array([[0, 1, 0], [0, 0, 0.1]]).T", THREE, NULL, {0}},
    {"list(zip([0, 1, 0], [0, 0, 0.1]))", THREE, NULL, {0}},
    {"[[(0, 0), (1, 0), (0, 0.1)]]", RING, NULL, {0}},
    {"[[0, 0, 5.5], [1, 0, 0], [0, 0.1, 2]]", THREE, "third for its height", {0}},
    {"[[0 0]\n ...\n [1 0]]", "!in:2: the list is abbreviated", NULL, {0}},
    {"np.sqrt([[0, 0], [1, 0]])", "!'sqrt' is not a known way", NULL, {0}},
    {"np.array([0, 0, 1, 0]).reshape(2, 2)", "!is not a known way", NULL, {0}},
    {"[(0, 0), (1, 0)]*2", "!", NULL, {0}},
    {"p = [(0, 0), (1, 0)]\ne = [(0, 1), (1, 0)]", "!several lists of rows", NULL, {0}},
    {"[(0, 0), (1, 0, 2)]", "!point 1 has 3 coordinates", NULL, {0}},
    {"[(0, 0), (1,, 0)]", "!has an empty place", NULL, {0}},
    {"[(0, 0), 1, (1, 0)]", "!mixture", NULL, {0}},
    {"[(0, 0), (1, nan)]", "!'nan' is not a finite", NULL, {0}},
    {"[(0, 0), (1, 0]", "!where ')' should be", NULL, {.format = XTRI_FORMAT_LIST}},
    {"[(0, 0), (1, 0)", "!the file ends where ']'", NULL, {0}},
    {"(2024 survey)\n0 0\n1 0\n0 .1\n", THREE, "for a title", {0}},
    {">>> print(a)\n[[0 0]\n [1 0]\n [0 .1]]\n>>> ", THREE, NULL, {0}},
    {">>> a = [[0, 0], [1, 0], [0, 0.1]]", THREE, NULL, {0}},
    {"Out[12]= {{0, 0}, {1, 0}, {0, 0.1}}", THREE, NULL, {0}},
    /* MATLAB */
    {"P = [0 0; 1 0; 0 0.1];", THREE, NULL, {0}},
    {"[0, 0\n 1, 0\n 0, 0.1]", THREE, NULL, {0}},
    {"[0 1 0; 0 0 0.1]'", THREE, NULL, {0}},
    {"y = [0 0 0.1];\nx = [0 1 0]';", THREE, NULL, {0}},
    {"[0,5 1,5; 2,5 3,5]", "!both commas and blanks", NULL, {0}},
    {"[0 1 - 2; 3 4 - 5]", "!'-' is not a number", NULL, {0}},
    {"[0 1 0; 0 0]'", "!do not fill the matrix", NULL, {0}},
    /* R */
    {"cbind(c(0, 1, 0), c(0, 0, 0.1))", THREE, NULL, {0}},
    {"p <- rbind(c(0L, 0L), c(1, 0), c(0, 0.1))", THREE, NULL, {0}},
    {"matrix(c(0, 1, 0, 0, 0, 0.1), ncol = 2)", THREE, NULL, {0}},
    {"matrix(c(0, 0, 1, 0, 0, 0.1), nrow = 3, byrow = TRUE)", THREE, NULL, {0}},
    {"structure(c(0, 1, 0, 0, 0, 0.1), dim = c(3L, 2L))", THREE, NULL, {0}},
    {"structure(list(y = c(0, 0, 0.1), x = c(0, 1, 0)), class = \"data.frame\", row.names = c(NA, "
     "-3L))",
     THREE,
     NULL,
     {0}},
    {"d <- data.frame(lat = c(0, 0, 0.1), lon = c(0, 1, 0))", THREE, NULL, {0}},
    {"     [,1] [,2]\n[1,]    0  0.0\n[2,]    1  0.0\n[3,]    0  0.1\n", THREE, NULL, {0}},
    {"matrix(c(0, 1, 0, 0, 0), ncol = 2)", "!do not fill the matrix", NULL, {0}},
    {"matrix(c(0, 1, 0, 0), 2, 2)", "!mixture", NULL, {0}},
    {"{\"coordinates\":[[[0,0],[1,0],[0,1],[0,0]]]}", "!without its \"type\"", NULL, {0}},
    {"data.frame(a = c(0, 1), b = c(0, 0))", "!no points in this object", NULL, {0}},
    /* Mathematica */
    {"{{0, 0}, {1.`15., 0}, {0, 1.*^-1}}", THREE, NULL, {0}},
    {"pts = Transpose[{{0, 1, 0}, {0, 0, 1/10}}];", THREE, NULL, {0}},
    {"{{0, Sqrt[2]}, {1, 0}}", "!'Sqrt' is not a known way", NULL, {0}},
    /* Rings, and segments */
    {"[[[0,0],[1,0],[0,0.1]]]", RING, NULL, {0}},
    {"[[[[0,0],[1,0],[0,0.1]]]]", RING, NULL, {0}},
    {"[[[0,0],[1,0],[0,0.1]],\n[[5,5]],[[6,6],[7,7]]]",
     THREE ", 5 5, 6 6, 7 7 | 0-1@1 1-2@1 2-0@1 4-5@2",
     "in:2: a ring collapses",
     {0}},
    {"[[0,0],[1,0]]\n[[0,1],[1,1]]", "!in:2: a second list", NULL, {0}},
    {"{\"vertices\":[[0,0],[1,0],[0,0.1]],\"segments\":[[0,1],[1,2],[2,0]]}", RING, NULL, {0}},
    {"{\"points\":[[0,0],[1,0],[0,0.1]],\"constraints\":[[0,2]]}", THREE " | 0-2@1", NULL, {0}},
    {"{\"points\":[[0,0],[1,0],[0,0.1]],\"edges\":[[0,2]]}", THREE, "not forced", {0}},
    {"{\"points\":[[0,0]],\"holes\":[[0,2]]}", "!no \"segments\"", NULL, {0}},
    {"POLYGON Z((0 0 0,1 1 0,1 1 5,0 0 0))", "!does not lie in the xy plane", NULL, {0}},
    {"POLYGON Z((0 0 0,1 1 1,2 2 2))", "0 0, 1 1, 2 2 | 0-1@1 1-2@1 2-0@1", "collapses", {0}},
    /* WKB */
    {"0101000000" ONE TWO "\n\\x00000000014000000000000000"
     "3ff0000000000000\n",
     "1 2, 2 1",
     NULL,
     {0}},
    {"01010000A0E6100000" ONE TWO NIL, "1 2", NULL, {0}},
    {"01B90B0000" ONE TWO NIL NIL, "1 2", NULL, {0}},
    {"010700000002000000"
     "0101000000" NOT_A_NUMBER NOT_A_NUMBER "01030000000100000003000000" NIL NIL ONE NIL NIL TWO,
     "0 0, 1 0, 0 2 | 0-1@1 1-2@1 2-0@1",
     NULL,
     {0}},
    {"010200000002000000" NIL NIL ONE TWO, "0 0, 1 2 | 0-1@1", NULL, {0}},
    BYTES("\1\1\0\0\0\0\0\0\0\0\0\xf0\x3f\0\0\0\0\0\0\0\x40", "1 2", NULL),
    {"0102000000FFFFFFFF" NIL NIL, "!cut short", NULL, {0}},
    {"010800000000000000", "!straight sides", NULL, {0}},
    {"0101000000" ONE NOT_A_NUMBER, "!point 0 is not finite", NULL, {0}},
    /* Columns of geometries */
    {"id,n,WKT\n7,8,\"POLYGON ((0 0,1 0,0 .1))\"\n", THREE " | 0-1@2 1-2@2 2-0@2", "column 3", {0}},
    {"7;POINT(0 0)\n8;\n9;MULTIPOINT(1 0,0 .1)\n", THREE, "1 row with no geometry", {0}},
    {"Plots,\nid,g\n7,POINT (5 6)\n", "5 6", "in:3: took column 2", {0}},
    {"geom\nMULTIPOINT(0 0,1 0,0 .1)\n", THREE, "column 1", {0}},
    {" id | geom\n----+-----\n  7 | 0101000000" ONE TWO "\n(1 row)\n", "1 2", "column 2", {0}},
    {"WKT,x,y\nPOINT (7 7),1,2\n", "1 2", NULL, {0}},
    {"1,2,POINT (7 7)\n", "1 2", NULL, {.columns = "1,2"}},
    {"id,g\n7,POINT (0 0)\n8,POINT (1 x)\n", "!in:3: 'x'", NULL, {0}},
    {"id,g\n6,PONT (1 1)\n7,POINT (0 0)\n", "!in:2: 'PONT'", NULL, {0}},
    {"id,g\n7,POINT (0 0)\n8,9,POINT (1 1)\n", "!in:3: the row has 3 fields", NULL, {0}},
    /* OBJ */
    {"# a\nmtllib m\nv 0 0 0\nvn 0 0 1\nv 1 0 0 1\nv 0 .1 0\nf 1//1 2//1 3//1\n", THREE, NULL, {0}},
    {"v 0 0\nv 1 0\nv 1 1\nv 0 1\nf 1/1 2 \\\n-2 -1\nl 1 3\n",
     "0 0, 1 0, 1 1, 0 1 | 0-1@6 1-2@6 2-3@6 3-0@6 0-2@7",
     NULL,
     {0}},
    {"v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n", "!xy plane", NULL, {0}},
    {"v 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\nv 5 5 5\nf 1 2 3 4\n",
     "!in:6: a face stands upright",
     NULL,
     {0}},
    {"OFF\n3 1 0\n0 0 0\n0 1 0\n0 0 1\n3 0 1 2\n", "!xy plane", NULL, {0}},
    {"v 0 0 0\nf 1 2 3 4\n", "!in:2: a face or a line names a vertex", NULL, {0}},
    {"v 0 0 0\nf 1 1\n", "!a face has 2 corners", NULL, {0}},
    {"v 0 0 0\ncurv 0 1 1\n", "!in:2: 'curv'", NULL, {0}},
    {"v 0\n", "!too short", NULL, {.path = "a.obj"}},
    /* PLY */
    {PLY("ascii", "3",
         "property list int int t\nproperty float y\nproperty float x\n" FACE) "0 0 0\n1 7 0 1\n0 "
                                                                               ".1 0\n3 0 1 2\n",
     THREE,
     NULL,
     {0}},
    {PLY("ascii", "2",
         XY("int") "element edge 1\nproperty int vertex1\nproperty int vertex2\n") "0 0\n1 0\n1 "
                                                                                   "0\n",
     "0 0, 1 0 | 1-0@12",
     NULL,
     {0}},
    BYTES(PLY("binary_big_endian", "2", XY("short")) "\n\0\xff\xfe\0\1\0\2", "2560 -2, 1 2", NULL),
    BYTES(PLY("binary_little_endian", "1",
              XY("float") "element none 1000000000\n") "\0\0\xc0\x3f\0\0\0\0",
          "3/2 0", NULL),
    BYTES(PLY("binary_little_endian", "2", XY("char")) "\1\2\3", "!ends before the records", NULL),
    BYTES(PLY("binary_little_endian", "1", XY("char")) "\1\2\3", "!more bytes follow", NULL),
    {PLY("ascii", "2", XY("int")) "0 0\n", "!after 1 of its 2 records", NULL, {0}},
    {PLY("ascii", "1", XY("int")) "0 0 0\n", "!longer than the header", NULL, {0}},
    {PLY("ascii", "1", XY("int")) "0\n", "!shorter than the header", NULL, {0}},
    {PLY("ascii", "1", "property int x\n") "0\n", "!lack the property", NULL, {0}},
    {PLY("ascii", "1", XY("real")) "0 0\n", "!in:4: 'property real x'", NULL, {0}},
    /* TOPCOM's affine planes */
    {"[[4,0,0],[0,4,0],[0,0,4],[2,1,1]]\n[]", "4 0, 0 4, 0 0, 2 1", "coordinates 1 and 2", {0}},
    {"[[1,0,0],[1,1,0],[1,0,1/10]]", THREE, "coordinates 2 and 3", {0}},
    {"[[0,0,0,1],[1,0,1,1],[0,1/10,0,1]]", THREE, "coordinates 1 and 2", {.path = "a.topcom"}},
    {"[[4,0,0],[0,4,0],[0,0,4],[2,1,2]]", "!must be positive", NULL, {.path = "a.dat"}},
    {"[[0,0,0],[1,0,0],[0,1,0]]", "!--from json", NULL, {0}},
    {"[[1,0,0],[1,1,0],[1,2,0]]", "!must be positive", NULL, {.path = "a.dat"}},
    /* qdelaunay o */
    {"3\n3 1 3\n0 0 0\n1 0 1\n0 1 1\n3 0 1 2\n", "0 0, 1 0, 0 1", "third coordinate", {0}},
    /* Others' formats */
    BYTES("\0\0\x27\x0a\0\0\0\0", "!a shapefile", NULL),
    BYTES("SQLite format 3\0", "!a GeoPackage", NULL),
    {"LASFILE,x,y\na,0,0\n", "0 0", NULL, {0}},
    {"v 5 6\n", "5 6", NULL, {.columns = "2,3"}},
    {"v 5 6\nf 1 1 1\n", "!--columns is for tables", NULL, {.columns = "2,3"}},
    {"LASF\1", "!convert it with 'pdal translate FILE converted.csv'", NULL, {0}},
    {"PK\3\4 xl/workbook.xml", "!spreadsheet", NULL, {0}},
    {"  0\r\nSECTION\r\n  2\r\n", "!a DXF drawing", NULL, {0}},
    {"5 6\n", "5 6", NULL, {.path = "a.asc"}},
    {"0 0 SECTION\n", "0 0", NULL, {0}},
    {"solid a\n facet normal 0 0 1\n", "!an STL mesh", NULL, {0}},
    {"ncols 2\nnrows 1\n5 6\n", "!an ESRI grid", NULL, {0}},
    {"ncols 2\nnrows 1\n5 6\n", "5 6", NULL, {.skip = 2}},
    {"{\"arcs\":[],\"type\":\"Topology\"}", "!TopoJSON", NULL, {0}},
};

START_TEST(reads_or_refuses) {
    check_points(&examples[_i]);
}
END_TEST

START_TEST(survives_failed_allocations) {
    fail_each_allocation_of(examples, COUNT(examples));
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("shapes");
    TCase *shapes = test_add_case(suite, "shapes");
    tcase_add_loop_test(shapes, reads_or_refuses, 0, COUNT(examples));
    tcase_add_test(shapes, survives_failed_allocations);
    return suite;
}
