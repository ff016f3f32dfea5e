export const SHOP = `
create table artist (artist_id serial primary key, name text not null unique, secret text default 'marker-word');
create table album (
  album_id serial primary key, title varchar(20) not null, artist_id int references artist,
  price numeric(6, 2) not null default 10 constraint price_is_positive check (price > 0)
);
create table track (track_id serial primary key, name text not null, album_id int not null references album, plays int);
comment on table album is 'A release.';
comment on column album.title is 'As on the cover.';
insert into artist (name) values ('Ana'), ('Bo'), ('Cy');
insert into album (title, artist_id, price) values ('One', 1, 5), ('Two', 1, 7.5), ('Three', 2, 9), ('Stray', null, 1);
insert into track (name, album_id, plays) values ('a', 1, 10), ('b', 1, 20), ('c', 2, null), ('d', 3, 5), ('e', 3, 5);
`
