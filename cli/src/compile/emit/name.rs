//! The name of what is emitted.

use std::str::FromStr;

/// C's keywords up to C23, and what else a function of this file cannot be called.
const RESERVED: &str = "alignas alignof asm auto bool break case char const constexpr continue default do double \
    else enum extern false float for goto if inline int long main nullptr register restrict return short signed \
    sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual union unsigned void \
    volatile while";

/// The macros that compilers define outside their strict modes, and the one that our file does.
const MACROS: &str =
    "AVR CLMUL MSP430 NULL PPC WIN32 WIN64 WINNT i386 linux mc68000 mips powerpc sparc sun unix";

/// The functions of `math.h` and `complex.h` that compilers know without a header. Each has a twin for
/// every other type of float, such as `expf` and `expf128`.
const MATHEMATICS: &str = "acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh catan catanh \
    cbrt ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh cpow cproj creal csin csinh csqrt ctan ctanh \
    drem erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot ilogb isinf isnan \
    j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter \
    nexttoward pow pow10 remainder remquo rint round roundeven scalb scalbln scalbn signbit significand sin sincos \
    sinh sqrt tan tanh tgamma trunc y0 y1 yn";

/// The other functions of the C library that they know so.
const LIBRARY: &str = "abort abs aligned_alloc alloca bcmp bcopy bzero calloc dcgettext dgettext execl execle execlp \
    execv execve execvp exit feclearexcept fegetenv fegetexceptflag fegetround feholdexcept feraiseexcept fesetenv \
    fesetexceptflag fesetround fetestexcept feupdateenv ffs ffsimax ffsl ffsll fork fprintf fputc fputs free fscanf \
    fwrite gettext imaxabs index isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct \
    isspace isupper iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace \
    iswupper iswxdigit isxdigit labs llabs malloc memchr memcmp memcpy memmove mempcpy memset posix_memalign printf \
    putc putchar puts realloc rindex scanf snprintf sprintf sscanf stpcpy stpncpy strcasecmp strcat strchr strcmp \
    strcpy strcspn strdup strfmon strftime strlen strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strrchr \
    strspn strstr toascii tolower toupper towlower towupper vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf";

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

/// An identifier in both C and Rust.
#[derive(Clone, PartialEq)]
pub struct Name(pub(super) String);

impl Name {
    /// Refuses a name that C's compilers or `stdint.h` have taken, though Rust may have it.
    pub(super) fn check_for_c(&self) -> Result<(), String> {
        let name = &*self.0;
        let is_limit = name.rsplit_once('_').is_some_and(|(kind, limit)| {
            (kind.starts_with("INT")
                || kind.starts_with("UINT")
                || is_among("PTRDIFF SIG_ATOMIC SIZE WCHAR WINT", kind))
                && is_among("C MAX MIN WIDTH", limit)
        });
        let stem = name.strip_suffix("_r").filter(|stem| stem.contains("gamma"));
        let function = stem.or(name.strip_suffix("_unlocked")).unwrap_or(name);
        let is_mathematics =
            MATHEMATICS.split(' ').filter_map(|stem| function.strip_prefix(stem)).any(|float| {
                float.is_empty() || is_among("f l f16 f32 f64 f128 f32x f64x d32 d64 d128", float)
            });
        let owner = if is_limit || is_among(MACROS, name) {
            "a macro"
        } else if is_mathematics || is_among(LIBRARY, function) {
            "a function of the standard library"
        } else {
            return Ok(());
        };
        Err(format!("--name {name} is {owner} in C; choose another, such as my_{name}"))
    }
}

impl Default for Name {
    fn default() -> Self {
        Self("p".into())
    }
}

impl FromStr for Name {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let is_plain = name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        if !is_plain || !name.starts_with(|c: char| c.is_ascii_alphabetic()) || name.len() > 63 {
            Err("a name is a letter, and then up to 62 letters, digits or underscores")
        } else if is_among(RESERVED, name) || name.ends_with("_t") {
            Err("C reserves that name")
        } else {
            Ok(Self(name.into()))
        }
    }
}
