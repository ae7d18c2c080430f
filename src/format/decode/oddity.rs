//! How unlike any language some words are when they are read in a code page.
//!
//! A statistical detector needs sentences, and most level files have a name or two. Spelling rules
//! need only a word: the wrong page puts capitals and signs in the middle of it, or mixes the
//! letters of several alphabets.

use std::iter::Sum;

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS};

/// Counts of findings. Less is likelier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Oddity {
    /// What nobody would write.
    pub faults: usize,
    /// What few would.
    rarities: usize,
}

const PLAIN: Oddity = Oddity { faults: 0, rarities: 0 };
const RARE: Oddity = Oddity { faults: 0, rarities: 1 };
const FAULT: Oddity = Oddity { faults: 1, rarities: 0 };

impl Sum for Oddity {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(PLAIN, |a, b| Self {
            faults: a.faults + b.faults,
            rarities: a.rarities + b.rarities,
        })
    }
}

/// What each language adds to ASCII.
const ALPHABETS: [&str; 17] = [
    "àâæçéèêëîïôœùûüÿ",
    "äöüßé",
    "áéíñóúüºª",
    "àáâãçéêíóôõúüºª",
    "àèéìíòóùú",
    "àçèéíïòóúü",
    "áéèëïóöü",
    "åäöæøé",
    "áčďéěíňóřšťúůýž",
    "áäčďéíľňóôšťúýž",
    "ąćęłńóśźż",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
    "âçğıİîöşûü",
    "ąčęėįšūųž",
    "äöõüšž",
];
/// Icelandic and Latvian. Their letters are mostly a larger language's in the wrong page.
const RARE_ALPHABETS: [&str; 2] = ["áæðéíóöúýþ", "āčēģīķļņšūž"];
const PUNCTUATION: &str = "©®™°«»‘’‚“”„–—…•·×§№€£¡¿´\u{a0}";
/// The syllables that make up most Korean text.
const HANGUL: &str = "가각간갈감강개거건걸검것게겨결경계고곡골공과관광교구국군굴권그극근글금급기길김끝\
    나난날남내너넓네년노누눈는늘능니다단달담당대더던데도돌동되된두드든들등디따때라락란람래러런레려력련로록료\
    루류르른를름리린림마막만많말망매머먼메면명모목몰무문물미민밀바박반발밤방배백버번벨변별보복본봄부북분불비\
    빈사산살상새색생서석선설성세소속손수숙순술숲쉬스습승시식신실심아안않알앞야약양어언얼업없었에여역연열영예\
    오옥온올와완왕외요용우운울움워원월위유육윤으은을음의이인일임입있자작잔장재저적전절점정제조좁종좋주준중즐\
    지직진집차참창책처천철첫청체초촌최추축출층치칠카코크큰키타탑태터테토통트특파판퍼편평포표푸품풀프피하학한\
    할함합항해행험현형호혼홍화환황회효후휴희히힘";

/// The words are what stands between white space.
pub fn oddity(page: &'static Encoding, words: &[&[u8]]) -> Oddity {
    if !page.is_single_byte() {
        return words.iter().map(|word| of_pairs(page, word)).sum();
    }
    let words: Vec<_> = words.iter().map(|word| page.decode_without_bom_handling(word).0).collect();
    let accents = words.concat().replace(|symbol| !is_latin_accent(symbol), "");
    let of_mixture = if is_in_any(&ALPHABETS, &accents) { PLAIN } else { RARE };
    let spellings = words.iter().flat_map(|word| word.split(|c: char| !c.is_alphabetic()));
    let spellings = spellings.filter(|letters| !letters.is_ascii()).map(of_spelling);
    words.iter().map(|word| of_signs(word)).chain(spellings).chain([of_mixture]).sum()
}

fn is_latin_accent(symbol: char) -> bool {
    symbol.is_alphabetic() && ('\u{80}'..'\u{250}').contains(&symbol)
}

fn is_in_any(alphabets: &[&str], letters: &str) -> bool {
    let is_in = |alphabet: &str, letter: char| {
        letter.is_ascii()
            || alphabet.contains(letter)
            || letter.to_lowercase().all(|small| alphabet.contains(small))
    };
    alphabets.iter().any(|alphabet| letters.chars().all(|letter| is_in(alphabet, letter)))
}

/// Judges what is neither ASCII nor a letter by its neighbours.
fn of_signs(word: &str) -> Oddity {
    let signs = word.char_indices().filter(|(_, sign)| !sign.is_ascii() && !sign.is_alphabetic());
    let judged = signs.map(|(at, sign)| {
        let (before, after) = (&word[..at], &word[at + sign.len_utf8()..]);
        let is_inside =
            before.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic);
        let is_apart = |other: char| other == sign || other.is_ascii() && !other.is_alphabetic();
        let mut neighbours = before.chars().next_back().into_iter().chain(after.chars().next());
        match sign {
            _ if sign.is_control() || sign == char::REPLACEMENT_CHARACTER => FAULT,
            '’' | '´' if is_inside && is_elision(before, after) => PLAIN,
            '©' | '®' if after.starts_with(char::is_lowercase) => FAULT,
            '‚' | '„' | '¡' | '¿' if before.ends_with(char::is_alphabetic) => FAULT,
            '–' | '—' | '…' | '\u{a0}' if is_inside => RARE,
            _ if PUNCTUATION.contains(sign) && !is_inside => PLAIN,
            _ if neighbours.all(is_apart) => RARE,
            _ => FAULT,
        }
    });
    judged.sum()
}

/// As in `l’eau` and `it’s`.
fn is_elision(before: &str, after: &str) -> bool {
    let ending = after.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    before.chars().rev().take_while(|c| c.is_alphabetic()).count() <= 2
        || ["s", "t", "d", "ll", "re", "ve"].contains(&ending)
}

/// Judges a run of letters.
fn of_spelling(word: &str) -> Oddity {
    let letters: Vec<_> = word.chars().collect();
    let has_small = letters.iter().any(|&letter| letter.is_lowercase() && letter != 'ß');
    let is_misplaced = |pair: &[char]| {
        pair[1].is_uppercase()
            && (!pair[1].is_ascii() && has_small || !pair[0].is_ascii() && pair[0].is_lowercase())
    };
    let is_all_in = |first, last| letters.iter().all(|letter| (first..=last).contains(letter));
    let has_ascii = letters.iter().any(char::is_ascii);
    let small = word.to_lowercase();
    let (is_sound, is_rare) = if is_all_in('A', '\u{24f}') {
        let is_common = is_in_any(&ALPHABETS, word);
        let is_known = is_common || is_in_any(&RARE_ALPHABETS, word);
        (
            is_known && is_speakable(&small) && (has_ascii || letters.len() <= 2),
            !is_common || !has_ascii,
        )
    } else if is_all_in('Ё', 'ґ') {
        let has_vowel = letters.len() < 3 || small.contains(|c| "аеёиоуыэюяіїє".contains(c));
        let is_russian = small.chars().all(|letter| matches!(letter, 'а'..='я' | 'ё'));
        (has_vowel && !small.starts_with(['ь', 'ъ', 'ы']), !has_small || !is_russian)
    } else if is_all_in('Ά', 'ώ') {
        let accents = small.matches(|letter| "άέήίόύώ".contains(letter)).count();
        let is_stressed = accents == 1 || accents == 0 && (!has_small || letters.len() <= 4);
        let is_sigma_right = !word.trim_end_matches('ς').contains('ς') && !word.ends_with('σ');
        (is_stressed && is_sigma_right, accents == 0)
    } else if is_all_in('א', 'ת') {
        (!letters[..letters.len() - 1].iter().any(|&letter| "ךםןףץ".contains(letter)), true)
    } else {
        (is_all_in('\u{600}', '\u{6ff}') || is_all_in('\u{e00}', '\u{e7f}'), true)
    };
    match () {
        () if !is_sound || letters.windows(2).any(is_misplaced) => FAULT,
        () if is_rare || letters.len() == 1 => RARE,
        () => PLAIN,
    }
}

/// Western vowels read as Eastern consonants and the other way round, which leaves them between
/// neighbours that they never have.
fn is_speakable(word: &str) -> bool {
    let is_vowel = |letter: char| "aeiou".contains(letter);
    let is_consonant = |letter: char| letter.is_ascii() && !"aeiouylr".contains(letter);
    word.char_indices().all(|(at, letter)| {
        let (before, after) = (&word[..at], &word[at + letter.len_utf8()..]);
        match letter {
            'č' | 'ř' => !before.ends_with(is_consonant) || !after.starts_with(is_consonant),
            'ń' | 'ē' | 'ā' => !after.starts_with(is_vowel),
            _ => true,
        }
    })
}

/// Judges a word in a page with two bytes to a character. Each such page keeps its everyday
/// characters together.
fn of_pairs(page: &'static Encoding, word: &[u8]) -> Oddity {
    let Some(text) = page.decode_without_bom_handling_and_without_replacement(word) else {
        return FAULT;
    };
    let is_common = |symbol: &char| {
        let mut buffer = [0; 4];
        match *page.encode(symbol.encode_utf8(&mut buffer)).0 {
            [lead, _] if page == SHIFT_JIS => matches!(lead, 0x81..=0x83 | 0x88..=0x98),
            [lead, _] if page == BIG5 => matches!(lead, 0xa1 | 0xa4..=0xc6),
            [0xa1 | 0xa3, 0xa1..=0xfe] => true,
            [lead, 0xa1..=0xfe] if page == GBK => matches!(lead, 0xb0..=0xd7),
            [lead, 0xa1..=0xfe] if page == EUC_JP => matches!(lead, 0xa4 | 0xa5 | 0xb0..=0xcf),
            [lead, 0xa1..=0xfe] if page == EUC_KR => matches!(lead, 0xb0..=0xc8),
            _ => false,
        }
    };
    let wide = || text.chars().filter(|symbol| !symbol.is_ascii());
    let (all, common) = (wide().count(), wide().filter(is_common).count());
    // One character against a Latin letter is an accent or an apostrophe, and the letter after it.
    let is_accent = text.split(|c: char| c.is_ascii() && !c.is_alphabetic()).any(|part| {
        part.contains(|c: char| c.is_ascii())
            && !part.is_ascii()
            && part.split(|c: char| c.is_ascii()).all(|run| run.chars().nth(1).is_none())
    });
    let unusual = wide().filter(|&c| ('가'..='힣').contains(&c) && !HANGUL.contains(c)).count();
    let faults = usize::from(is_accent || 2 * common < all);
    Oddity { faults, rarities: all - common + unusual }
}
