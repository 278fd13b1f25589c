/* Regular triangulations: those that some heights produce as a lower hull, with no flat face larger
 * than a triangle and every unused point strictly above. */
#ifndef EXACTRI_REGULAR_H
#define EXACTRI_REGULAR_H

#include "exactri/status.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Regularity is decided for up to this many vertices. A Delaunay triangulation in which no two
 * neighbours share a circle may have any number. */
#define XTRI_MAX_REGULAR_VERTICES 500

/* The proof that a triangulation is regular, or that it is not. It borrows nothing.
 * xtri_family_certificate and xtri_verdict_certificate give one. */
typedef struct xtri_certificate xtri_certificate;

XTRI_API void xtri_certificate_free(xtri_certificate *certificate);

/* The height of a point, an integer of at least 0. Equal points get the same. NULL past the last
 * point, and if the triangulation is not regular. */
XTRI_API mpz_srcptr xtri_certificate_height(const xtri_certificate *certificate, xtri_index point);

/* A point's entry in the GKZ vector: twice the area of the triangles that name it, so that a
 * smallest lattice triangle counts 1. NULL past the last point. */
XTRI_API mpq_srcptr xtri_certificate_gkz(const xtri_certificate *certificate, xtri_index point);

/* If the triangulation is not regular, some edges show it. The i-th of them is ab, between the
 * counterclockwise triangles abc and bad. With [abc] for twice a signed area, heights must have
 *
 *     [bad] h(c) + [abc] h(d) - [cdb] h(a) - [dca] h(b) > 0,
 *
 * but these left sides, each times its multiplier, add up to 0 for any heights. Returns the
 * multiplier, which is positive; NULL past the last edge. `abcd` may be NULL. */
XTRI_API mpz_srcptr xtri_certificate_edge(const xtri_certificate *certificate, size_t i,
                                          xtri_index abcd[4]);

#ifdef __cplusplus
}
#endif

#endif
