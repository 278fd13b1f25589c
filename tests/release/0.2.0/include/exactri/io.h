/* exactri-io: reading, writing and drawing. The conventions of exactri.h hold here too.
 *
 *     input --xtri_read_dataset--> data set --exactri.h--> result --xtri_write_...--> output
 *
 * A call that takes a report clears it, and leaves its notes and its error there. */
#ifndef EXACTRI_IO_H
#define EXACTRI_IO_H

#include "exactri.h"
#include "exactri/figures.h"
#include "exactri/io/cases.h"
#include "exactri/io/dataset.h"
#include "exactri/io/formats.h"
#include "exactri/io/input.h"
#include "exactri/io/output.h"
#include "exactri/io/report.h"

#endif
