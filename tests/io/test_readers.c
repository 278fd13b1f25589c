/* The other programs' formats, with their traps. */
#include "io/reading.h"
#include "support/faults.h"

#include <string.h>

#define THREE "0 0, 1 0, 0 1/10"

static const example points[] = {
    /* Triangle */
    {"# c\n3 2 1 1\n1 0 0 5 1\n\n2 1 0 6 0 # d\n3 0 0.1 7 9\n", THREE, NULL, {0}},
    {"3\n0 0 0\n1 1 0\n2 0 .1\n", THREE, NULL, {.path = "a.node"}},
    {"3 2 0 0\n1 0 0\n5 1 0\n9 0 .1\n", THREE, "a.node:3: the vertex numbers", {.path = "a.node"}},
    {"3 2 0 0\n1 0 0\n2 1 0\n3 0 .1\n3 0\n1 1 2\n2 3 3\n3 03 1\n0\n",
     THREE " | 1-2@6 3-1@8",
     "dropped 1 edge",
     {0}},
    {"1\n0 0 0\n0\n0\n1\n0 1 1 5 -1\n", "0 0", NULL, {.path = "a.poly"}},
    {"1\n0 0 0\n0\n0\n1\n0 1 1 clay\n", "0 0", "a.poly:6: ignored 'clay'", {.path = "a.poly"}},
    {"1\n1 0 0\n1\n1 0 1\n0\n", "!a.poly:4: there is no point 0", NULL, {.path = "a.poly"}},
    {"1\n1 0 0\n0\n", "!before the number of holes", NULL, {.path = "a.poly"}},
    {"3 2\n1 0 0\n2 1 0\n3 0 .1\n", THREE, NULL, {0}},
    {"3 2 0\n1 0 0\n2 1 0\n3 0 .1\n", THREE, NULL, {0}},
    {"3 2 0 1\n0 0 0\n1 1 0\n2 0 .1\n", THREE, NULL, {0}},
    {"3 2 0\n1 0 0\n2 1 0\n5 5 0\n", "3 2, 1 0, 2 1, 5 5", "took columns 1 and 2", {0}},
    {"3 2 0\n1 0 0\n2 1 0\n3 5 0\n0 7 0\n", "3 2, 1 0, 2 1, 3 5, 0 7", "took columns 1 and 2", {0}},
    {"3 2 0\n1 0 0\n2 1 0\n", "3 2, 1 0, 2 1", "took columns 1 and 2", {0}},
    {"0 2 0 1\n1 1\n1 1 2 1\n0\n", "!the .node file", NULL, {0}},
    {"0 2 0 0\n0\n0\n", "!the .node file", NULL, {.format = XTRI_FORMAT_POLY}},
    {"2\n1 0 0\n", "!after 1 of its 2 vertices", NULL, {.path = "a.node"}},
    {"1\n1 0 0\n2 1 1\n", "!a.node:3: '2 1 1' follows", NULL, {.path = "a.node"}},
    {"1 3\n1 0 0 0\n", "!dimension 3", NULL, {.path = "a.node"}},
    {"1 2 1001\n", "!limit of 1000", NULL, {.path = "a.node"}},
    {"500000001\n", "!limit of 500000000", NULL, {.path = "a.node"}},
    {"1 3 0\n1 1 2 3\n", "!its .node file", NULL, {.path = "a.ele"}},
    /* TSPLIB */
    {"NAME: t\nCOMMENT : a: b\nDIMENSION:3\nFIXED_EDGES_SECTION\n1 2\n-1\nNODE_COORD_SECTION\n"
     "001 0 0\n 2 1.0e+00 0\n3 0 1e-1\nDEMAND_SECTION\n1 7\nEOF\n",
     THREE,
     NULL,
     {0}},
    {"EDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 2.5 3", "5/2 3", "GEO", {0}},
    {"EDGE_WEIGHT_SECTION\n0 1 2\nDISPLAY_DATA_SECTION\n1 2 3\n", "2 3", "display data", {0}},
    {"EDGE_WEIGHT_SECTION\n0 1 2\n", "!no coordinates", NULL, {0}},
    {"DIMENSION: 2\nNODE_COORD_SECTION\n1 2 3\n", "!DIMENSION is 2", NULL, {0}},
    {"NODE_COORD_SECTION\n1 2 3\nx 4 5\n3 6 7\n", "!in:3: 'x'", NULL, {0}},
    {"NODE_COORD_SECTION\n1 2 3\n2 4 5 6\n", "!in:3: '2 4 5 6' has 4 fields", NULL, {0}},
    /* Qhull */
    {"2 rbox 3 D2\n3\n0 0 1\n0 comment 7\n0 0.1\n", THREE, NULL, {0}},
    {"3 2 0 0 1 0 0 .1", THREE, NULL, {.format = XTRI_FORMAT_QHULL}},
    {"2\n1\n5 6\n", "5 6", NULL, {0}},
    {"3 rbox 4\n4\n", "!dimension 3", NULL, {0}},
    {"2\n2\n0 0 1\n", "!after 3 of its 4 coordinates", NULL, {0}},
    {"2\n1\n0 0 1\n", "!'1' follows", NULL, {0}},
    /* TOPCOM */
    {"[[0,0,2],[1/2,0,1/2],[0,1,10]]", THREE, NULL, {0}},
    {"[\n[0,0,1],\n[ 2, 0, 2],[0,1/2,5],]\n[[0,2,1]]\n{{0,1,2}}", THREE, "symmetries", {0}},
    {"[[0,0,1],[1,0,1],[0,0.1,1]]", THREE, NULL, {.path = "a.dat"}},
    {"[[3,2,2]]", "3/2 1", NULL, {.path = "a.dat"}},
    {"[[3,2,2]]", "3 2", "first two", {.path = "a.json"}},
    {"[[3,2,2]]", "!ambiguous", NULL, {0}},
    {"[[0,0,1],\n[4,0,0]]",
     "!a.dat:2: point 1 has the last coordinate '0'",
     NULL,
     {.path = "a.dat"}},
    {"[[4,0,-1]]", "!must be positive", NULL, {.path = "a.dat"}},
    {"[[4,0]]", "!three coordinates", NULL, {.format = XTRI_FORMAT_TOPCOM}},
    {"[[4,0,1]", "!the file ends", NULL, {0}},
    /* OFF */
    {"OFF\n# c\n3 1 99\n0 0 0\n1 0 0\n0 .1 0\n3 0 1 2 255 0 0\n", THREE, NULL, {0}},
    {"STCN4OFF 1 0 0\n1 2 3 4 0 0 1\n", "1/4 1/2", "third coordinate", {0}},
    {"nOFF\n2\n1 0 0\n1 2\n", "1 2", NULL, {0}},
    {"1 0 0\n1 2 0\n", "1 2", NULL, {.path = "a.off"}},
    {"3\n1 0 0\n1 2 0.5\n", "1 2", "third coordinate", {0}},
    {"OFF BINARY\n", "!binary", NULL, {0}},
    {"OFF\n1 0 0\n1 2 0\n3 4 0\n", "!in:4: '3 4 0' follows", NULL, {0}},
    {"OFF\n400000000 0 0\n1 2 0\n", "!after 1 of its 400000000", NULL, {0}},
    /* JSON */
    {"[[0,0],[1e0,0],[0,\"1/10\"]]", THREE, NULL, {0}},
    {"[0,0]\n[1,0]\n[0,0.1]\n", THREE, NULL, {0}},
    {"[{\"y\":0,\"x\":0},{\"lat\":0,\"lon\":1},{\"X\":0,\"Y\":0.1}]", THREE, NULL, {0}},
    {"{\"x\":[0,1,0],\"y\":[0,0,0.1]}", THREE, NULL, {0}},
    {"{\"points_y\":[1],\"points_x\":[9007199254740993]}", "9007199254740993 1", NULL, {0}},
    {"{\"additional_constraints\":[\n[2,0]],\n\"region_boundary\":[0,1,2],\"points_x\":[0,1,0],"
     "\"points_y\":[0,0,0.1]}",
     THREE " | 0-1@3 1-2@3 2-0@3 2-0@2",
     NULL,
     {0}},
    {"{\"points_x\":[1],\"points_y\":[1,2]}", "!equally long", NULL, {0}},
    {"{\"num_points\":2,\"points_x\":[1],\"points_y\":[1]}", "!\"num_points\" is '2'", NULL, {0}},
    {"[[0,0],\r\n[1,null]]", "!in:2: 'null' is not a number", NULL, {0}},
    {"[[0,\"1\\u00002\"]]", "!is not a number", NULL, {0}},
    {"{\"vertices\":[[1,2]],\"segments\":[]}", "1 2", NULL, {0}},
    {"[[0,0],\n[1]]", "!in:2: point 1 is not a pair", NULL, {0}},
    {"[[0,0],[1,5,2]]", "!point 1 has 3 coordinates", NULL, {0}},
    {"[[0,1,2,3],[4,5,6,7]]", "!do not look like points", NULL, {0}},
    {"[[0,0],\n\n[1,2}]", "!in:3: this is not valid JSON", NULL, {0}},
    {"[[1,2],[3,4],[5,6],[NaN,0]]", "!'NaN' is not a finite", NULL, {0}},
    {"[[0,01]]", "!found '01]]' where a value", NULL, {.path = "a.json"}},
    {"[[0,1.]]", "!found '1.]]' where a value", NULL, {.path = "a.json"}},
    {"[[0,-]]", "!found '-]]' where a value", NULL, {.path = "a.json"}},
    {"[[0,1],]", "!found ']' where a value", NULL, {.path = "a.json"}},
    {"[[0 1]]", "!where ',' or ']'", NULL, {.path = "a.json"}},
    {"{\"x\" 1}", "!where ':'", NULL, {0}},
    {"{\"x\":1,y:2}", "!a key in double quotes", NULL, {0}},
    {"{\"x\":\"1\n\"}", "!the end of a string", NULL, {0}},
    {"{\"x\":\"\\q\"}", "!an escape", NULL, {0}},
    {"{\"x\":\"1", "!ends too soon", NULL, {0}},
    {"{\"\\u0078\":\"1\\/2\",\"y\":-0.5E+1,\"a\":[-Infinity,true,{}]}", "1/2 -5", NULL, {0}},
    {"[[0,\"\\u00e9\\u20ac\\ud83d\\ude00\\ud83d\"]]",
     "!'\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80?' is not",
     NULL,
     {0}},
    {"\x1e[0,0]\n\x1e[1,0]\n\x1e[0,0.1]\n", THREE, NULL, {.path = "a.json"}},
    {"[[0,0]] [[1,2]", "!JSON", NULL, {0}},
    {"[]", "!no points", NULL, {0}},
    {"POINT (0 0)", "!--columns is for tables", NULL, {.columns = "1,2"}},
    /* GeoJSON and WKT: the point that closes a ring has a position too. */
    {"{\"coordinates\":[[[0,0],[1,0],[0,0.1,7],[0,0]]],\"type\":\"Polygon\"}",
     THREE ", 0 0 | 0-1@1 1-2@1 2-0@1",
     "point 0 has no height",
     {0}},
    {"{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"geometry\":null},"
     "{\"type\":\"Feature\",\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":["
     "{\"type\":\"Point\",\"coordinates\":[0,0]},"
     "{\"type\":\"LineString\",\"coordinates\":[[1,0],[0,0.1]]}]}}]}",
     THREE " | 1-2@1",
     "no geometry",
     {0}},
    {"{\"type\":\"Circle\",\"coordinates\":[0,0]}", "!'Circle'", NULL, {0}},
    {"{\"type\":\"Polygon\",\"coordinates\":[[0,0],[1,0]]}", "!not a pair", NULL, {0}},
    {"SRID=4326;polygon zm((0 0 1 2,1 0 1 NaN,\n0 .1 1 2))",
     THREE " | 0-1@2 1-2@2 2-0@2",
     NULL,
     {0}},
    {"MULTIPOINT((0 0),EMPTY,1 0)\nPOINTZ(0 0.1 5)", THREE, "no height", {0}},
    {"GEOMETRYCOLLECTION(POINT(0 0),POLYGON EMPTY,MULTILINESTRING((1 0,0 .1)))",
     THREE " | 1-2@1",
     NULL,
     {0}},
    /* The ends of this line have the same nearest doubles, but are not one point. */
    {"LINESTRING(0 9007199254740992,0 9007199254740993)",
     "0 9007199254740992, 0 9007199254740993 | 0-1@1",
     NULL,
     {0}},
    {"POLYGON((0 0,1 0,0 0))", "0 0, 1 0, 0 0 | 0-1@1", "collapses", {0}},
    {"POLYGON((0 0,1 0,0 1)", "!the file ends where ')'", NULL, {0}},
    {"CIRCULARSTRING(0 0,1 1,2 0)", "!straight sides", NULL, {.path = "a.wkt"}},
    {"POLYGON((0 0,4 0,4 4 0 4,0 0))", "!point 2 has 4 coordinates", NULL, {0}},
    {"MULTIPOINT Z(0 0 1,1 0 NaN,0 .1 2)", THREE, "point 1 has no height", {0}},
    {"POINT EMPTY", "!no points", NULL, {0}},
};

START_TEST(reads_points) {
    check_points(&points[_i]);
}
END_TEST

/* The note holds the header, and the text the array's bytes. */
#define ARRAY(type, order, shape, bytes, outcome)                                                  \
    {                                                                                              \
        bytes, outcome, "{'shape': " shape ", 'fortran_order': " order ", 'descr': " type "}", {   \
            .size = sizeof(bytes) - 1                                                              \
        }                                                                                          \
    }

static const example arrays[] = {
    ARRAY("'<f8'", "False", "(1, 2)", "\0\0\0\0\0\0\xf8\x3f\0\0\0\0\0\0\0\xc0", "3/2 -2"),
    ARRAY("'>f4'", "False", "(1, 2)", "\x3f\xc0\0\0\xc0\0\0\0", "3/2 -2"),
    ARRAY("'<f2'", "False", "(1L, 2L)", "\0\xbe\1\0", "-3/2 1/16777216"),
    ARRAY("'|i1'", "True", "(3, 2)", "\1\2\3\4\5\xff", "1 4, 2 5, 3 -1"),
    ARRAY("'>u2'", "False", "(1, 3)", "\1\0\xff\xff\0\0", "256 65535"),
    ARRAY("'<i8'", "False", "(1, 2)", "\1\0\0\0\0\0\x20\0\0\0\0\0\0\0\0\x80",
          "9007199254740993 -9223372036854775808"),
    ARRAY("'<u8'", "False", "(1, 2)", "\1\0\0\0\0\0\0\0\1\0\0\0\0\0\0\x80",
          "1 9223372036854775809"),
    ARRAY("'<f2'", "False", "(2, 2)", "\0\0\0\0\0\0\0\x7e", "!row 1, from 0, is not finite"),
    ARRAY("'|i1'", "False", "(2, 2)", "\1\2\3", "!ends before the 2 rows"),
    ARRAY("'|i1'", "True", "(400000000, 2)", "\1\2\3", "!ends before the 400000000 rows"),
    ARRAY("'|i1'", "False", "(1, 2)", "\1\2\3", "!more bytes follow"),
    ARRAY("'|i1'", "False", "(2, 4)", "\1\2\3\4\5\6\7\7", "!do not look like points"),
    ARRAY("'|i1'", "False", "(4, 100)", "", "!4 rows of 100 do not look like points"),
    ARRAY("'|i1'", "False", "(3, 3)", "\1\x70\x75\2\x77\x77\7\x74\x74", "!point numbers"),
    ARRAY("'|i1'", "False", "(3, 3)", "\0\5\5\1\7\7\2\4\4", "!numbers the rows"),
    ARRAY("'<f8'", "False", "(99999999999999999999999, 2)", "", "!past the limit"),
    ARRAY("'<f8'", "False", "()", "", "!shape"),
    ARRAY("'|O'", "False", "(1, 2)", "", "!not a plain integer or float"),
    ARRAY("'<U1'", "False", "(1, 2)", "", "!not a plain integer or float"),
    ARRAY("[('x', '<f8')]", "False", "(1,)", "", "!not a plain integer or float"),
};

START_TEST(reads_arrays) {
    example e = arrays[_i];
    char file[256];
    const size_t length = strlen(e.note);
    const int prefix = _i % 2 == 0 ? 10 : 12; /* versions 1 and 2 */
    (void)snprintf(file, sizeof file, "\x93NUMPY%c%c%c%c%c%c", 1 + _i % 2, 0, (int)length, 0, 0, 0);
    memcpy(file + prefix, e.note, length);
    memcpy(file + prefix + length, e.text, e.input.size);
    e.input.size += (size_t)prefix + length;
    e.text = file;
    e.note = NULL;
    check_points(&e);
}
END_TEST

/*  2
 *  |\      Point 4 repeats point 1. The hull is a 3-cycle that is not a face.
 *  | 3\
 *  0---1
 */
#define MESH_POINTS "0 0\n4 0\n0 4\n1 1\n4 0\n"
#define FAN "[0 1 3 0 3 2 1 2 3]"

static const example meshes[] = {
    {"0 1 3\n0,3,2 # c\n1.0e+00 2 3\n", FAN, NULL, {0}},
    {"sep=;\r\na;b;c\r\n0;1;3\r\n", "[0 1 3]", "header", {0}},
    {"a b c\n0 1 3\n", "[0 1 3]", "header", {0}},
    {"", "[]", NULL, {0}},
    {"0,1,2\n0,1,3\n0,3,2\n1,2,3\n", FAN, "data frame's header", {0}},
    {"0,1,2\n1,2,4\n1,4,3\n2,3,4\n", FAN, "data frame's header", {0}},
    {",0,1,2\n0,0,1,3\n1,0,3,2\n2,1,2,3\n", FAN, "header", {0}},
    {"0,1,2\n0,1,3\n0,3,2\n", "[0 1 2 0 1 3 0 3 2]", NULL, {0}},
    {"0 1 2\n0 1 3\n0 3 2\n1 2 3\n", "[0 1 2 0 1 3 0 3 2 1 2 3]", NULL, {0}},
    {"0,1,2\n0,1,3\n0,3,2\n1,2,3\n",
     "[0 1 2 0 1 3 0 3 2 1 2 3]",
     NULL,
     {.format = XTRI_FORMAT_PLAIN}},
    {"[[0 1 3]\n [0 3 2]\n [1 2 3]]", FAN, NULL, {0}},
    {"T = [1 2 4; 1 4 3; 2 3 4]", FAN, "from 1", {0}},
    {"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 -1\nl 1 2\n", "[0 1 2] of 3", NULL, {0}},
    {"f 1 2 4\nf 0 1 9\n", "[0 1 3 -1 0 8]", NULL, {.path = "a.obj"}},
    {"v 0 0 0\nf 1 1 1 1\n", "!in:2: a face has 4 corners", NULL, {0}},
    {"ply\nformat ascii 1.0\nelement face 1\nproperty list uchar int vertex_index\nend_header\n3 0 "
     "1 3\n",
     "[0 1 3]",
     NULL,
     {0}},
    {"010700000000000000", "[] of 0", NULL, {0}},
    {"0 -1 99999999999999999999\n0 0 7\n", "[0 -1 -1 0 0 7]", NULL, {0}},
    {"1 5 4\n", "[0 4 3]", "count from 1", {0}},
    {"1 2 4\n1 4 3\n2 3 4\n", FAN, "count from 1", {0}},
    {"0 1\n", "!in:1: '0 1' has 2 fields", NULL, {0}},
    {"0 1 2.5\n", "!not a whole number", NULL, {0}},
    {"0 1 2\na b c\n", "!in:2: 'a'", NULL, {0}},
    {"[[0,1,3],[0,3,2],[1,2,3]]", FAN, NULL, {0}},
    {"{\"triangles\":[0,1,3,0,3,2,1,2,3]}", FAN, NULL, {0}},
    {"[0,1,3]\n[0,3,2]\n[1,2,3]\n", FAN, NULL, {0}},
    {"[[0,1,3]]\n[]\n[[0,3,2]]\n", "[0 1 3][][0 3 2]", NULL, {0}},
    {"[[[0,1,3]],[[0,3,2]]]", "[0 1 3][0 3 2]", NULL, {0}},
    {"3 3\n1 1 2 4\n2 1 4 3\n3 2 3 4\n", FAN, NULL, {0}},
    {"{\n {0,1,3},\n {0,3,2},\n {1,2,3}\n}\n", FAN, NULL, {0}},
    {"[0,1,3,2]", "!4 corners", NULL, {0}},
    {"[[0,1,3],[0,1,2,3]]", "!three corners", NULL, {0}},
    {"{\"flips\":[]}", "!no triangulation", NULL, {0}},
    {"{\"triangulations\":[[],[[0,3],[3,4]],[],[[1,0]]]}", "<><0 3 3 4><><1 0>", NULL, {0}},
    {"{\"edges\":[[5,3]],\"steiner_points_x\":[\"4/2\"],\"steiner_points_y\":[0]}",
     "<5 3> of 1",
     NULL,
     {0}},
    {"[[0,5],[-1,2]]", "<0 5 -1 2>", NULL, {0}},
    {"[[0,1],[0,1,2]]", "!not a pair", NULL, {0}},
    {"[[[0,1]],[[0,1,2]]]", "!of triangles and of edges", NULL, {0}},
    {"{\"points\":[[0,0],[1,0],[0,1]],\"triangles\":[[1,2,3]]}", "[0 1 2] of 3", "from 1", {0}},
    {"# xy\n0 0 1 0 0 1\n1 0 1 1 0 1\n", "[0 1 2 3 4 5] of 6", "six numbers", {0}},
    {"TIN (((0 0, 1 0, 0 1, 0 0)), ((1 0, 1 1, 0 1, 1 0)))", "[0 1 2 4 5 6] of 8", NULL, {0}},
    {"GEOMETRYCOLLECTION EMPTY", "[] of 0", NULL, {0}},
    {"MULTILINESTRING ((0 0, 1 0, 0 1))", "<0 1 1 2> of 3", NULL, {0}},
    {"POLYGON ((0 0, 1 0, 0 1))\nPOLYGON ((0 0, 1 0, 1 1, 0 1))",
     "!in:2: shape 1 is not",
     NULL,
     {0}},
    {"POLYGON ((0 0, 9 0, 0 9), (1 1, 2 1, 1 2))", "!shape 1 is not", NULL, {0}},
    {"POINT (0 0)", "!points but no triangles", NULL, {0}},
    {"{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[0,1],[0,0]]]}",
     "[0 1 2] of 4",
     NULL,
     {0}},
    {"3 3 1\n1 1 2 4 9\n2 1 4 3 9\n3 2 3 4 9\n# made by\n", FAN, NULL, {0}},
    {"1 6 0\n0 0 1 3 2 2 2\n", "[0 1 3]", "midpoints", {0}},
    {"2 3 0\n0 0 1 3\n", "!after 1 of its 2", NULL, {.path = "a.ele"}},
    {"OFF\n1 1 0\n0 0 0\n3 0 1 3 0.5\n", "[0 1 3]", "1 vertices", {0}},
    {"OFF\n0 1 0\n4 0 1 3 2\n", "!not a triangle", NULL, {0}},
    {"3\n0 1 3 \n0 3 2 \n1 2 3 \n", FAN, NULL, {0}},
    {"1\n3 0 1 3\n", "[0 1 3]", NULL, {0}},
    {"2\n0 1 3\n3 0 1 2\n", "!Qt", NULL, {0}},
    {"T[0] := {{0,1,3},{0,3,2},{1,2,3}};\nT[1]:=[0->5,3:{{0,1,2}}];\n", FAN "[0 1 2]", NULL, {0}},
    {"[[0,0,1]]\n[]\n{{0,1,2}}", "[0 1 2]", NULL, {0}},
    {"{{0,1},{1,2}}", "!three points", NULL, {0}},
    {"1 0 0\n", "!cannot be read from the format node", NULL, {.path = "a.node"}},
};

static void check_mesh(const example *e, const char *points_text, int base) {
    outcome o;
    xtri_dataset *dataset = points_from(points_text, XTRI_FORMAT_AUTO);
    xtri_triangle_lists *read = NULL;
    xtri_input input = input_of(e);
    xtri_input_set_base(&input, base);
    const xtri_status status = xtri_read_triangles(start_outcome(&o), &input, dataset, &read);
    for (size_t t = 0; t < xtri_triangle_lists_count(read); t++) {
        size_t size;
        const xtri_index *corners = xtri_triangle_lists_get(read, t, &size);
        const bool edges = corners == NULL;
        corners = edges ? xtri_triangle_lists_edges(read, t, &size) : corners;
        append(&o, edges ? "<" : "[");
        for (size_t i = 0; i < (edges ? 2 : 3) * size; i++) {
            append(&o, i > 0 ? " %d" : "%d", (int)corners[i]);
        }
        append(&o, edges ? ">" : "]");
    }
    const xtri_points *vertices = xtri_triangle_lists_vertices(read);
    if (vertices != NULL) {
        append(&o, " of %zu", xtri_points_count(vertices));
    }
    ck_assert((xtri_triangle_lists_conventions(read) == XTRI_AS_CGSHOP_2025) ==
              (strstr(e->text, "steiner") != NULL));
    xtri_triangle_lists_free(read);
    xtri_dataset_free(dataset);
    check_outcome(e, status, &o);
}

START_TEST(reads_meshes) {
    check_mesh(&meshes[_i], MESH_POINTS, XTRI_DETECT_BASE);
}
END_TEST

START_TEST(settles_the_base) {
    check_mesh(&(example){"0 1 2\n", "[-1 0 1]", NULL, {0}}, MESH_POINTS, 1);
    check_mesh(&(example){"1 5 4\n", "[1 5 4]", NULL, {0}}, MESH_POINTS, 0);
    const example unclear = {"1 2 3\n", "[1 2 3]", NULL, {0}};
    check_mesh(&unclear, "0 1\n0 0\n1 0\n0 1\n7 7\n", XTRI_DETECT_BASE); /* 0 is a spare copy */
    check_mesh(&(example){"1 2 3\n", "[0 1 2]", "from 1", {0}}, "0 1\n0 0\n1 0\n2 0\n",
               XTRI_DETECT_BASE); /* from 0 it is flat */
}
END_TEST

#define NPY_EDGES                                                                                  \
    "\x93NUMPY\1\0\x35\0{'descr':'|i1','fortran_order':False,'shape':(2,2),}\n\0\1\0\3"

static const example edge_lists[] = {
    {"from,to\n0,3 # c\n\n2 1\n", " 0-3@2 2-1@4", "header", {0}},
    {"3 3\n1 4\n0 4\n", " 0-4@3", "dropped 2 edges", {0}},
    {"# none\n", "", "no edges", {0}},
    {"0 1\n0 5\n", "!in:2: there is no point 5", NULL, {0}},
    {"0 -1\n", "!in:1: there is no point -1", NULL, {0}},
    {"0\n", "!has 1 field", NULL, {0}},
    {"0 1 2\n0 3 .5\n", " 0-1@1 0-3@2", "three numbers", {0}},
    {"0;1;2\n0;3;0,5\n", " 0-1@1 0-3@2", "three numbers", {0}},
    {"0 1 {'weight': 2}\n0 3 {}\n0 2 wall\n", " 0-1@1 0-3@2 0-2@3", NULL, {0}},
    {"0 1 2\n0 3\n", "!in:2: an edge has 2 numbers, but the first has 3", NULL, {0}},
    {"0 0 4 0\n", "!more than 3 numbers", NULL, {0}},
    {"road name,from,to\nRoute 4,0,2\n", " 0-2@2", "header", {0}},
    {"source,target,w\n,2,3\n", "!in:2: a number is missing", NULL, {0}},
    {"sep=,\n0,2\n", " 0-2@2", NULL, {0}},
    {"from to\n0,2\n", " 0-2@2", "header", {0}},
    {"0 2 1\n1 3 0\n", "!ambiguous which are the ends", NULL, {0}},
    {"n source target\n0 2 1\n1 3 0\n", " 2-1@2 3-0@3", "header", {0}},
    {",0,1\n0,2,1\n", " 2-1@2", "header", {0}},
    {"0,1\n2,1\n", " 0-1@1 2-1@2", "data frame's header", {0}},
    {"1 3\n", " 1-3@1", "--edge-base 1", {0}},
    {"2 3\n", " 2-3@1", NULL, {0}},
    {"1 3\n", " 1-3@1", NULL, {.has_base = true}},
    {"1 3\n5 3\n", "!in:2: there is no point 5: the 5 points count from 0; if", NULL, {0}},
    {"1 3\n5 3\n", " 1-3@1 5-3@2", NULL, {.has_base = true, .base = 1}},
    {"0 3\n", "!there is no point 0", NULL, {.has_base = true, .base = 1}},
    {"2 1\n# c\n1 1 3 7\n2 5 3 0\n", " 1-3@3 5-3@4", "count from 1", {0}},
    {"1\n0 1 3\n", " 1-3@2", NULL, {0}},
    {"0 1\n", "", "no edges", {.path = "a.edge"}},
    {"0 1\n0 2\n", " 0-1@1 0-2@2", NULL, {.path = "a.edge"}},
    {"2 0\n0 1 3\n", "!after 1 of its 2 edges", NULL, {0}},
    {"[[0,1],\n[0,3]]", " 0-1@1 0-3@2", NULL, {0}},
    {"[0,1]", " 0-1@1", NULL, {0}},
    {"[(0, 1, 0.5), (0, 3, 2)]", " 0-1@1 0-3@1", "three numbers", {0}},
    {"{\"links\":[{\"target\":1,\"source\":0,\"w\":3}]}", " 0-1@1", NULL, {0}},
    {"[]", "", "no edges", {0}},
    {"[[0]]", "!not a pair", NULL, {0}},
    {NPY_EDGES, " 0-1@0 0-3@0", NULL, {.size = sizeof NPY_EDGES - 1}},
    {"a 1\n", "!'a' is not a number", NULL, {0}},
};

START_TEST(reads_edges) {
    outcome o;
    xtri_dataset *dataset = points_from(MESH_POINTS, XTRI_FORMAT_AUTO);
    const xtri_input input = input_of(&edge_lists[_i]);
    const xtri_status status = xtri_read_edges(start_outcome(&o), &input, dataset);
    append_edges(&o, dataset);
    xtri_dataset_free(dataset);
    check_outcome(&edge_lists[_i], status, &o);
}
END_TEST

/* Triangles kept: a square with a square hole has 8, and two that share a side have 4. */
static const struct {
    const char *text;
    size_t triangles;
} regions[] = {
    {"POLYGON((0 0,3 0,3 3,0 3,0 0),(1 1,2 1,2 2,1 2,1 1))", 8},
    {"MULTIPOLYGON(((0 0,1 0,1 1,0 1,0 0)),((1 0,2 0,2 1,1 1,1 0)))", 4},
    {"{\"type\":\"MultiPolygon\",\"coordinates\":[[[[0,0],[3,0],[3,3],[0,3],[0,0]],"
     "[[1,1],[2,1],[2,2],[1,2],[1,1]]],[[[3,0],[4,0],[3,3],[3,0]]]]}",
     9},
    {"4 2 0 0\n1 0 0\n2 4 0\n3 0 4\n4 1 1\n3\n1 1 2\n2 2 4\n3 4 1\n0\n", 1},
    {"4 2 0 0\n1 0 0\n2 4 0\n3 0 4\n4 1 1\n2\n1 1 2\n2 2 4\n0\n", 0},
    {"4 2 0 0\n1 0 0\n2 4 0\n3 0 4\n4 1 1\n5\n1 1 2\n2 2 4\n3 4 1\n4 2 3\n5 3 1\n1\n1 1 .5\n", 2},
};

START_TEST(keeps_the_inside) {
    xtri_dataset *dataset = points_from(regions[_i].text, XTRI_FORMAT_AUTO);
    xtri_triangulation *triangulation;
    ck_assert(dataset->polygon);
    ck_assert_ok(xtri_triangulate(NULL, dataset->points, dataset->domain, &triangulation));
    ck_assert_uint_eq(xtri_triangulation_size(triangulation), regions[_i].triangles);
    xtri_triangulation_free(triangulation);
    xtri_dataset_free(dataset);
}
END_TEST

static xtri_status attempt_mesh(void *data) {
    xtri_report report = {0};
    xtri_dataset *dataset;
    xtri_triangle_lists *read = NULL;
    const xtri_input input = input_of(data);
    xtri_status status = xtri_read_dataset(
        &report, &(xtri_input){.bytes = MESH_POINTS, .size = strlen(MESH_POINTS)}, &dataset);
    if (status == XTRI_OK) {
        status = xtri_read_triangles(&report, &input, dataset, &read);
    }
    xio_clear_report(&report);
    xtri_triangle_lists_free(read);
    xtri_dataset_free(dataset);
    return status;
}

START_TEST(survives_failed_allocations) {
    fail_each_allocation_of(points, COUNT(points));
    for (int i = 0; i < COUNT(meshes); i++) {
        if (meshes[i].outcome[0] != '!') {
            test_fail_each_allocation(attempt_mesh, (void *)&meshes[i]);
        }
    }
    fail_each_allocation_of(&(example){"1 2\n", "", NULL, {.encoding = "CP1252"}}, 1);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("readers");
    TCase *formats = test_add_case(suite, "formats");
    tcase_add_loop_test(formats, reads_points, 0, COUNT(points));
    tcase_add_loop_test(formats, reads_arrays, 0, COUNT(arrays));
    tcase_add_loop_test(formats, reads_meshes, 0, COUNT(meshes));
    tcase_add_test(formats, settles_the_base);
    tcase_add_loop_test(formats, reads_edges, 0, COUNT(edge_lists));
    tcase_add_loop_test(formats, keeps_the_inside, 0, COUNT(regions));
    tcase_add_test(formats, survives_failed_allocations);
    return suite;
}
