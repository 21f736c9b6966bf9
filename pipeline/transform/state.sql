-- What each relation in the working database holds, and what it was built from. Year 0 stands for no year, or all.
create schema state;

-- `inputs` reach through views to tables. With a `reach`, a year reads only itself and that many years before.
-- `project` is the state of the dbt project under which the relation last passed its tests.
create table state.node (
    name varchar, relation varchar, year_column varchar, code varchar, reach integer, inputs varchar[], project varchar
);
create table state.content (name varchar, year integer, row_count bigint, digest varchar);
create table state.built_from (name varchar, year integer, digest varchar, is_tested boolean);
create table state.view_rows (name varchar, digest varchar, row_count bigint);
create table state.landing (place varchar, recipe varchar, landed_at timestamp);

create macro state.measure(relation, year_column, condition) as table
from query(
    'select coalesce(' || year_column || ', 0) as year, count(*) as row_count, '
    || 'sum(hash(hash(*columns(*))))::varchar as digest from ' || relation || ' where ' || condition || ' group by 1'
);

create macro state.stale(wanted) as table
with nodes as (
    select * from state.node
    where code is not null and relation is not null and name = coalesce(wanted, name)
),

slices as (
    select nodes.name, content.name as input, content.year, content.digest
    from nodes
    inner join state.content as content on list_contains(nodes.inputs, content.name)
),

years as (
    select name, code, reach, 0 as year from nodes
    where reach is null
    union
    select nodes.name, nodes.code, nodes.reach, slices.year
    from nodes
    inner join slices on nodes.name = slices.name
    where nodes.reach is not null and slices.year > 0
),

due as (
    select
        years.name,
        years.year,
        md5(concat(
            years.code,
            string_agg(concat(slices.input, slices.year, slices.digest) order by slices.input, slices.year)
        )) as digest
    from years
    left join slices
        on
            years.name = slices.name
            and (years.reach is null or slices.year = 0 or slices.year between years.year - years.reach and years.year)
    group by years.name, years.year, years.code
)

-- A year without a digest is one whose inputs are gone.
select coalesce(due.name, built.name) as name, coalesce(due.year, built.year) as year, due.digest
from due
full join (select * from state.built_from where name = coalesce(wanted, name)) as built
    on due.name = built.name and due.year = built.year
where due.digest is distinct from built.digest;

create view state.untested as
select content.name, content.year
from state.content as content
inner join state.built_from as built on content.name = built.name and built.year in (0, content.year)
where not built.is_tested;
