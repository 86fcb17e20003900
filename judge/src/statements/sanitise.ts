import sanitizeHtml, { type Attributes, type Tag } from 'sanitize-html';
import { fileAddress } from './addresses.ts';
import { SLOT_TAG } from './slots.ts';

/** Keeps an author's ids apart from the page's own, and from the names of the browser's globals. */
const ID_PREFIX = 'text-';
const HAS_ORIGIN = /^\s*([a-z][a-z\d+.-]*:|\/)/i;
const LENGTH = [/^\d{1,4}(\.\d+)?(%|px|em|cm)$/];
const TAGS = `h2 h3 h4 h5 h6 p div span br hr blockquote pre code tt kbd samp var a img figure figcaption center section
  b strong i em u s del ins mark small sub sup abbr cite q ul ol li dl dt dd details summary
  table caption thead tbody tfoot tr th td ${SLOT_TAG}`.split(/\s+/);
/** What prose.css gives a look to. */
const CLASSES = `center right footnotes footnotes-sep footnote-ref footnote-backref small-caps framed coloured shaded
  box caption beside-left beside-right labelled typed`.split(/\s+/);

function resolve(address: string, fileBase: string): string {
  if (address.startsWith('#')) return `#${ID_PREFIX}${address.slice(1)}`;
  if (HAS_ORIGIN.test(address)) return address;
  try {
    return fileAddress(fileBase, decodeURIComponent(address));
  } catch {
    return fileAddress(fileBase, address);
  }
}

function image(attributes: Attributes, fileBase: string): Tag {
  const { src = '', alt = '' } = attributes;
  const address = resolve(src, fileBase);
  // The site loads nothing from elsewhere, and a browser cannot draw a PDF as an image. Both become links.
  if (/^\s*(https?:)?\/\//i.test(src) || /\.(pdf|eps)$/i.test(src)) {
    return { tagName: 'a', attribs: { href: address, rel: 'noreferrer' }, text: alt || src };
  }
  return { tagName: 'img', attribs: { ...attributes, src: address, alt } };
}

/** Keeps text, structure, links and pictures. Relative addresses become those of files below `fileBase`. */
export function sanitise(html: string, fileBase: string): string {
  return sanitizeHtml(html, {
    allowedTags: TAGS,
    nonTextTags: ['script', 'style', 'textarea', 'option', 'title', 'noscript'],
    allowedAttributes: {
      '*': ['id', 'title', 'lang', 'dir', 'style', 'align'],
      a: ['href', 'rel'],
      img: ['src', 'alt', 'width', 'height'],
      ol: ['start', 'type'],
      li: ['value'],
      pre: ['tabindex'],
      td: ['colspan', 'rowspan'],
      th: ['colspan', 'rowspan', 'scope'],
      [SLOT_TAG]: ['n'],
    },
    allowedClasses: { '*': CLASSES },
    allowedStyles: {
      // The style sheet adapts `--colour` to the reader's theme, which it could not do for `color`.
      '*': { 'text-align': [/^(left|right|center)$/], '--colour': [/^(#[\da-f]{6}|[a-z]+)$/] },
      img: { width: LENGTH, 'max-height': LENGTH, zoom: [/^\d(\.\d+)?$/] },
      figure: { width: LENGTH },
      div: { width: LENGTH },
    },
    allowedSchemes: ['http', 'https', 'mailto'],
    allowedSchemesByTag: { img: ['data'] },
    transformTags: {
      h1: 'h2',
      pre: sanitizeHtml.simpleTransform('pre', { tabindex: '0' }),
      img: (_, attributes) => image(attributes, fileBase),
      a: (tagName, { href, id, title }) => ({
        tagName,
        attribs: { ...(href && { href: resolve(href, fileBase) }), ...(id && { id }), ...(title && { title }) },
      }),
      '*': (tagName, attribs) => ({
        tagName,
        attribs: attribs.id ? { ...attribs, id: ID_PREFIX + attribs.id } : attribs,
      }),
    },
  });
}
