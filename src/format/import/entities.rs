//! HTML's names and numbers for characters.

/// From U+00A0 on.
const LATIN: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg \
    macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 \
    iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave \
    Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc \
    Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc \
    euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave \
    uacute ucirc uuml yacute thorn yuml";
const OTHERS: (&str, &str) = (
    "amp lt gt quot apos num commat dollar ast plus period ensp ndash mdash lsquo rsquo ldquo \
     rdquo hellip",
    "&<>\"'#@$*+.\u{2002}–—‘’“”…",
);
const LONGEST: usize = 10;

/// The character that `text` starts by naming, and the length of the name with its `&` and `;`.
pub fn entity(text: &str) -> Option<(char, usize)> {
    let end = text.bytes().take(LONGEST).position(|byte| byte == b';')?;
    let name = text[..end].strip_prefix('&')?;
    let symbol = match name.strip_prefix('#') {
        Some(number) => char::from_u32(match number.strip_prefix(['x', 'X']) {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => number.parse().ok()?,
        })?,
        None => {
            let others = OTHERS.0.split(' ').zip(OTHERS.1.chars());
            LATIN.split(' ').zip('\u{a0}'..).chain(others).find(|&(known, _)| known == name)?.1
        }
    };
    Some((if symbol.is_control() { ' ' } else { symbol }, end + 1))
}
