using System;
using System.Collections.Generic;

namespace Library
{
    public class Book
    {
        public string Isbn { get; set; }
        public string Title { get; set; }
        public string Author { get; set; }
    }

    public class Loan
    {
        public int Id { get; set; }
        public int MemberId { get; set; }
        public string Isbn { get; set; }
        public DateTime Due { get; set; }
    }

    public static class Catalogue
    {
        public static readonly List<Book> Books = new List<Book>();
        public static readonly List<Loan> Loans = new List<Loan>();
    }
}
