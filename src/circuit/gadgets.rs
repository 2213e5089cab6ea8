//! The paper's gadgets: monic polynomials that take one product for two keys, given the powers.
//!
//! `at` is the index of a gadget's first key. Each decoder has the same name, in `decode`.

use super::builder::Builder;
use super::step::Sum;

const X: Sum = Sum::X;

/// The paper's *known powers*, which stand in for x, x², x⁴ and so on. Entry l is a monic polynomial H of
/// degree 2^l that the circuit has already computed, and entry 0 is x.
#[derive(Clone, Copy)]
pub struct Powers(pub [Sum; 16]);

impl Powers {
    pub const X: Self = Self([X; 16]);

    pub const fn with(mut self, level: usize, power: Sum) -> Self {
        self.0[level] = power;
        self
    }
}

/// Builds the gadget Q of degree 2^k − 1 as (H + γ)·W + B, where W and B are the same gadget one level down
/// \[alg:constr-known-2n-1\].
pub const fn known_powers(b: &mut Builder, h: &Powers, k: usize, at: usize) -> Sum {
    match k {
        1 => X.keyed(at),
        2 => b.product(X.keyed(at + 2), h.0[1].keyed(at + 1), Sum::key(at)),
        _ => {
            let high = known_powers(b, h, k - 1, at + 1);
            let low = known_powers(b, h, k - 1, at + (1 << (k - 1)));
            let joined = b.product(h.0[k - 1].keyed(at), high, low);
            if k == 3 {
                b.mark_septic();
            }
            joined
        }
    }
}

/// Builds H + Q, which is monic of degree 2^level.
const fn perturbed(b: &mut Builder, h: &Powers, level: usize, at: usize) -> Sum {
    h.0[level].plus(known_powers(b, h, level, at))
}

/// Builds the paper's *fill* A₂, which joins two polynomials S₁ and S₂ into one with five more keys
/// \[alg:constr-fill\]: (x + β₀)((H₂ + β₁)S₁ + α₁) + (H₂ + β₂)S₂ + α₀.
const fn fill2(b: &mut Builder, h: &Powers, s: [Sum; 2], alpha: usize, beta: [usize; 3]) -> Sum {
    let first = b.product(h.0[1].keyed(beta[1]), s[0], Sum::key(alpha + 1));
    let second = b.product(h.0[1].keyed(beta[2]), s[1], Sum::key(alpha));
    b.product(X.keyed(beta[0]), first, second)
}

/// Builds the fill A₄, which is A₂ of (H₄ + β₃)S₁ + Q₃ and (H₄ + β₄)S₂ + α₂. The construction needs no
/// larger one \[alg:constr-fill\].
const fn fill4(b: &mut Builder, h: &Powers, s: [Sum; 2], alpha: usize, beta: usize) -> Sum {
    let cubic = known_powers(b, h, 2, alpha + 3);
    let first = b.product(h.0[2].keyed(beta + 3), s[0], cubic);
    let second = b.product(h.0[2].keyed(beta + 4), s[1], Sum::key(alpha + 2));
    fill2(b, h, [first, second], alpha, [beta, beta + 1, beta + 2])
}

/// Builds the paper's T recursion \[alg:constr-Tk2l\]. Let H be the known power of degree D = 2^level, and
/// H̃ be `shifted`, of the same degree. The result is two polynomials whose top terms are those of Hᵏ and
/// H̃ᵏ, and which have (k − 1)·D keys between them.
const fn t(
    b: &mut Builder,
    h: &Powers,
    k: usize,
    level: usize,
    shifted: Sum,
    at: usize,
) -> [Sum; 2] {
    if k == 1 {
        [h.0[level], shifted]
    } else if k % 2 == 0 {
        let own = at + ((k - 2) << level);
        let [next, shifted] = next_powers(b, h, [h.0[level], shifted], level - 1, own);
        t(b, &h.with(level + 1, next), k / 2, level + 1, shifted, at)
    } else {
        t_odd(b, h, k, level, shifted, at)
    }
}

/// Builds the next level's two powers from this level's G and G̃. They are G² − (H + Q)² + Q′ and G̃² −
/// (H + δ)² + σ, where H is the known power at `level`. The keys come in the order σ, Q′, δ, Q.
const fn next_powers(
    b: &mut Builder,
    h: &Powers,
    g: [Sum; 2],
    level: usize,
    at: usize,
) -> [Sum; 2] {
    let delta = at + (1 << level);
    let root = perturbed(b, h, level, delta + 1);
    let low = known_powers(b, h, level, at + 1);
    [b.squares(g[0], root, low), b.squares(g[1], h.0[level].keyed(delta), Sum::key(at))]
}

/// Builds T for an odd k as (H − (k − 1)U)·T′ + Q, where T′ is T on (H + U)². Its top terms are those of
/// (H + U)^(k−1), so the first factor cancels the term that is linear in U.
///
/// At D = 4 the two halves share their products, and the key in `shifted` stands for the paper's
/// kρ, the only form in which ρ is used \[alg:constr-Tk2l-base\].
const fn t_odd(
    b: &mut Builder,
    h: &Powers,
    k: usize,
    level: usize,
    shifted: Sum,
    at: usize,
) -> [Sum; 2] {
    let (power, own, half) = (h.0[level], at + ((k - 2) << level), 1 << (level - 1));
    let u = perturbed(b, h, level - 1, own + half + 1);
    let u = b.share(u);
    let factor = b.subtract(power, k - 1, u);
    let (second_factor, [next, shifted]) = if level == 2 {
        let next = b.squares(power.plus(u), X.keyed(own + 2), Sum::key(own + 1));
        (factor.keyed(shifted.key as usize), [next, next.keyed(own)])
    } else {
        let (shifted, u2) = (b.share(shifted), b.share(h.0[level - 1].keyed(own + half)));
        let next = next_powers(b, h, [power.plus(u), shifted.plus(u2)], level - 2, own);
        (b.subtract(shifted, k - 1, u2), next)
    };
    let inner = t(b, &h.with(level + 1, next), k / 2, level + 1, shifted, at + 2 * half);
    let low = known_powers(b, h, level, at + 1);
    [b.product(factor, inner[0], low), b.product(second_factor, inner[1], Sum::key(at))]
}

/// H₄ = H₂² − (x + a)² + e, with keys e, a.
pub const fn quartic(b: &mut Builder, h2: Sum, at: usize) -> Sum {
    b.squares(h2, X.keyed(at + 1), Sum::key(at))
}

/// Builds the *crown*, which is T at degree 4k from a quadratic alone \[lem:4k+1-splittable\]. It makes H₄,
/// and runs T on H₄ and H₄ + ρ. The keys are those of T, and then e, a and ρ. It also returns H₄.
pub const fn crown(b: &mut Builder, h2: Sum, k: usize, at: usize) -> ([Sum; 2], Sum) {
    let h4 = quartic(b, h2, at + 4 * k - 4);
    let h = Powers::X.with(1, h2).with(2, h4);
    (t(b, &h, k, 2, h4.keyed(at + 4 * k - 2), at), h4)
}

/// Builds Q of degree 4k + 1 as (x + β)S₁ + S₂, where S is the crown on H₂ + γ \[lem:Q4k+1-from-H2\]. It
/// also returns the crown's H₄.
pub const fn q_4k1(b: &mut Builder, h2: Sum, k: usize, at: usize) -> (Sum, Sum) {
    let h2 = b.share(h2.keyed(at + 4 * k - 1));
    let ([first, second], h4) = crown(b, h2, k, at);
    (b.product(X.keyed(at + 4 * k), first, second), h4)
}

/// Builds the gadget of degree 8k + 3, which is the fill A₂ of T on H₄ + x + α \[alg:constr-Q-odd\].
const fn q_8k3(b: &mut Builder, h: &Powers, k: usize, at: usize) -> Sum {
    let end = at + 8 * k;
    let h4 = perturbed_quartic(b, h, end - 1);
    let pair = t(b, &h.with(2, h4), 2 * k, 2, h4.keyed(end - 2), at + 2);
    fill2(b, h, pair, at, [end + 2, end + 1, end])
}

const fn perturbed_quartic(b: &mut Builder, h: &Powers, key: usize) -> Sum {
    b.share(h.0[2].plus(X).keyed(key))
}

/// Builds the gadget of degree 8k + 7, which is the fill A₄ of T on H₈ = (H₄ + x + u)(H₄ + H₂ + v) + w
/// \[lem:barQ8k+7\].
const fn q_8k7(b: &mut Builder, h: &Powers, k: usize, at: usize) -> Sum {
    let (h2, h4, end) = (h.0[1], h.0[2], at + 8 * k);
    let h8 = b.product(h4.plus(X).keyed(at + 1), h4.plus(h2).keyed(at + 2), Sum::key(at));
    let pair = t(b, &h.with(3, h8), k, 3, h8.keyed(at + 3), at + 4);
    fill4(b, h, pair, end - 4, end + 2)
}

/// Builds the gadget of any odd degree, given H₂ and H₄ \[lem:odd-gadgets-H2H4\].
pub const fn odd(b: &mut Builder, h: &Powers, degree: usize, at: usize) -> Sum {
    match degree {
        1 | 3 | 7 => known_powers(b, h, degree.count_ones() as usize, at),
        _ if degree % 4 == 1 => q_4k1(b, h.0[1], degree / 4, at).0,
        _ if degree % 8 == 3 => q_8k3(b, h, degree / 8, at),
        _ => q_8k7(b, h, degree / 8, at),
    }
}
