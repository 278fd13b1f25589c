/* The file formats. docs/formats.md describes them. */
#ifndef EXACTRI_IO_FORMATS_H
#define EXACTRI_IO_FORMATS_H

#include "exactri/status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum xtri_format {
    XTRI_FORMAT_AUTO = 0,  /* by extension, and then by content; for output, the plainest */
    XTRI_FORMAT_PLAIN = 1, /* also named "table" */
    XTRI_FORMAT_TURNS = 2,
    XTRI_FORMAT_NODE = 3,
    XTRI_FORMAT_POLY = 4,
    XTRI_FORMAT_ELE = 5,
    XTRI_FORMAT_TSPLIB = 6,
    XTRI_FORMAT_JSON = 7,
    XTRI_FORMAT_GEOJSON = 8,
    XTRI_FORMAT_WKT = 9,
    XTRI_FORMAT_OFF = 10,
    XTRI_FORMAT_QHULL = 11,
    XTRI_FORMAT_TOPCOM = 12,
    XTRI_FORMAT_NPY = 13,
    XTRI_FORMAT_SVG = 14,
    XTRI_FORMAT_IPE = 15,
    XTRI_FORMAT_TIKZ = 16,
    XTRI_FORMAT_PDF = 17,
    XTRI_FORMAT_PNG = 18,
    XTRI_FORMAT_OBJ = 19,
    XTRI_FORMAT_PLY = 20,
    XTRI_FORMAT_VTK = 21,
    XTRI_FORMAT_ASC = 22, /* Esri's ASCII raster, for grids */
    XTRI_FORMAT_WKB = 23,
    XTRI_FORMAT_LIST = 24, /* as pasted from Python, MATLAB, R or Mathematica */
    XTRI_FORMAT_CDT = 25   /* two counts, the points, and the edges */
} xtri_format;

typedef enum xtri_format_trait {
    XTRI_READS_POINTS = 0,
    XTRI_READS_TRIANGLES = 1,
    XTRI_WRITES_POINTS = 2,
    XTRI_WRITES_TRIANGLES = 3,
    XTRI_WRITES_COORDINATES = 4, /* a triangulation is written with its points */
    XTRI_IS_PICTURE = 5,
    XTRI_IS_BINARY = 6,
    XTRI_HAS_PAGES = 7, /* a picture may have several */
    XTRI_WRITES_HEIGHTS = 8
} xtri_format_trait;

/* Both ignore case, and give XTRI_FORMAT_AUTO for NULL and for what they do not know. */
XTRI_API xtri_format xtri_format_named(const char *name);
XTRI_API xtri_format xtri_format_of_path(const char *path);
/* Static text; NULL past the last format. */
XTRI_API const char *xtri_format_name(xtri_format format);
XTRI_API bool xtri_format_has(xtri_format format, xtri_format_trait trait);

#ifdef __cplusplus
}
#endif

#endif
