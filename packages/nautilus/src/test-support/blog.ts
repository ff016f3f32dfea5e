export const BLOG = `
enum Role { USER ADMIN }

model User {
  id            Int      @id @default(autoincrement())
  email         String   @unique
  name          String?  @map("full_name")
  age           Int?     @check(age >= 0)
  role          Role     @default(USER)
  avatar        Bytes?
  updatedAt     DateTime @updatedAt @map("updated_at")
  authoredPosts Post[]
  profile       Profile?
  @@map("users")
}

model Profile {
  userId Int    @id
  bio    String
  user   User   @relation(fields: [userId], references: [id], onDelete: Cascade)
}

model Post {
  id       Int            @id @default(autoincrement())
  title    String
  views    Int            @default(0)
  price    Decimal(10, 2)?
  authorId Int?           @map("author_id")
  author   User?          @relation(fields: [authorId], references: [id])
  tags     Tag[]
  @@index([authorId])
}

model Tag {
  postId Int
  label  String
  post   Post   @relation(fields: [postId], references: [id], onDelete: Cascade)
  votes  Vote[]
  @@id([postId, label])
}

model Vote {
  id     Int    @id
  postId Int
  label  String
  tag    Tag    @relation(fields: [postId, label], references: [postId, label])
}
`

export const BLOG_ROWS = `
truncate users, "Post" restart identity cascade;
insert into users (email, full_name, age, role) values
  ('ada@x', 'Ada', 36, 'ADMIN'), ('bob@x', 'Bob', 25, 'USER'), ('cy@x', null, null, 'USER'), ('di@x', 'Di', 25, 'USER');
insert into "Profile" values (1, 'Counts');
insert into "Post" (title, views, price, author_id) values
  ('a', 10, 1.50, 1), ('b', 5, null, 1), ('c', 7, 2.25, 1), ('d', 20, null, 2), ('e', 0, null, null);
insert into "Tag" values (1, 'x'), (1, 'y'), (4, 'x');
insert into "Vote" values (1, 1, 'x'), (2, 1, 'y'), (3, 1, 'y');
`
