const words = (text: string): string[] => text.trim().split(/\s+/);

/** The attributes that mean something to us. Keeping no others bounds what defaults can copy. */
export const KEPT = new Set(words('label op opcode component stage style dir'));

/**
 * Graphviz's own, which only shape the drawing, but for `area`, which a user may mean otherwise. Then
 * those that tools add to tell operands and constants apart, or that we write.
 */
export const OF_NO_CONSEQUENCE = new Set(
  words(`
    _background _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ arrowhead arrowsize arrowtail bb
    bgcolor center charset class color colorscheme comment compound concentrate constraint decorate
    distortion dpi edgehref edgetarget edgetooltip edgeurl fillcolor fixedsize fontcolor fontname
    fontsize gradientangle group head_lp headclip headhref headlabel headport headtarget headtooltip
    headurl height href id image imagepos imagescale labelangle labeldistance labelfloat labelfontcolor
    labelfontname labelfontsize labelhref labeljust labelloc labeltarget labeltooltip labelurl layer
    len lhead lp ltail margin minlen nodesep nojustify ordering orientation pencolor penwidth
    peripheries pin pos rank rankdir ranksep rects regular root samehead sametail samplepoints shape
    shapefile showboxes sides size skew sortv splines tail_lp tailclip tailhref taillabel tailport
    tailtarget tailtooltip tailurl target tooltip url vertices weight width xlabel xlp z
    name operand value constval crossings
  `),
);
