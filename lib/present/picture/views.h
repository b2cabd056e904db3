/* The functions that add one object to a scene, one for each view. The file objects.c chooses among
 * them. */
#ifndef CS_PRESENT_PICTURE_VIEWS_H
#define CS_PRESENT_PICTURE_VIEWS_H

#include "object/figure.h"
#include "present/picture/scene.h"

/* How much of an object a picture shows. On a grid, the second is a list of its vertices. */
typedef enum { CS_IN_FULL, CS_IN_OUTLINE } cs_detail;

/* An outline in pixels has no captions, and is stretched to about this size. */
enum { CS_OUTLINE_WIDTH = 1400, CS_OUTLINE_HEIGHT = 900 };

void cs_draw_graph(cs_scene *scene, const cs_figure *figure, cs_detail detail);
void cs_spell_graph(cs_scene *scene, const cs_figure *figure, cs_detail detail); /* on a grid */
void cs_draw_ferrers(cs_scene *scene, const cs_object *object, cs_detail detail);
void cs_draw_word(cs_scene *scene, const cs_object *object, cs_detail detail);
void cs_draw_path(cs_scene *scene, const cs_object *object, cs_detail detail);

/* CS_CLEAR unless the name is that of a colour. */
int cs_named_colour(const char *name);

/* The colour of an atom, and that of a caption on it. */
int cs_cell_fill(const cs_object *object, cs_id cell);

static inline int cs_ink_on(int fill)
{
    return fill == CS_BLACK ? CS_WHITE : CS_BLACK;
}

/* Stretches the inks from `first` on to an outline's size; evenly, if it must keep its shape. */
void cs_fit_outline(cs_scene *scene, size_t first, bool keeps_shape);

#endif
