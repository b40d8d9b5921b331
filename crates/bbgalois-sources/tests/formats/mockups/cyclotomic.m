function Convert(input: pass_field := false, Kf := [])
    if not pass_field then
        Kf := CyclotomicField(6);
    end if;
end function;

function MakeCharacter_13_e()
    N := 13;
    order := 6;
    char_gens := [2];
    v := [1];
    F := CyclotomicField(order);
end function;

function MakeCharacter_13_e_Hecke(Kf)
    N := 13;
    order := 6;
    char_gens := [2];
    char_values := [[[1, 1]]];
end function;

function Coefficients()
    weight := 2;
    raw_aps := [[[-1, 0], [-1, 1]], [[2, 2]], [[1, 0], [2, 4]], []];
    Kf := Universe(raw_aps);
end function;
